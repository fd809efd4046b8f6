using System.Buffers.Text;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Web;

namespace Ogive.ConsoleTests;

public sealed class SignInTests(Site site)
{
    [Fact]
    public async Task A_key_signs_in_to_the_page_that_was_asked_for_and_signing_out_ends_it_in_every_tab()
    {
        await using var visit = await site.ArriveAsync();
        visit.ExpectRefusal(401);
        await visit.OpenAsync($"pools/{Samples.Films}");

        await SubmitKeyAsync(visit, $"{site.Key}x");
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("The key is not valid");
        await SubmitKeyAsync(visit, site.Key);
        await Expect(visit.Heading("Films (simulated)")).ToBeVisibleAsync();

        var second = await visit.Page.Context.NewPageAsync();
        await second.GotoAsync($"{site.Console}#/banks");
        await second.GetByRole(AriaRole.Button, new() { Name = "Sign out" }).ClickAsync();
        await Expect(visit.Heading("Sign in")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_link_signs_in_and_leaves_the_key_in_no_address_or_cookie()
    {
        await using var visit = await site.SignInAsync();

        Assert.Equal($"{site.Console}#/pools", visit.Page.Url);
        Assert.Empty(await visit.Page.Context.CookiesAsync());
        await Expect(visit.Page.GetByTitle("Tenant")).ToHaveTextAsync(Site.Tenant);

        // Playwright declines the question that a link into another tenant raises.
        await visit.Page.GotoAsync($"{site.Console}#key={site.StrangersKey}");
        await Expect(visit.Page).ToHaveURLAsync($"{site.Console}#/pools");
        await Expect(visit.Main).ToHaveAttributeAsync("aria-busy", "false");
        await Expect(visit.Page.GetByTitle("Tenant")).ToHaveTextAsync(Site.Tenant);
    }

    [Fact]
    public async Task The_identity_provider_signs_in_with_its_role_and_an_answer_nobody_asked_for_does_not()
    {
        site.Issuer.OnOtherPath = ProvideAsync;
        await using var visit = await site.ArriveAsync();
        await visit.Page.GotoAsync($"{site.Console}?code=planted&state=unknown");
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("not started in this tab");
        await visit.OpenAsync($"pools/{Samples.Films}/health");

        await visit.Button("Sign in with your organisation").ClickAsync();

        await Expect(visit.Heading("Predicted against observed")).ToBeVisibleAsync();
        await Expect(visit.Page.GetByRole(AriaRole.Banner)).ToContainTextAsync($"{Site.Tenant}read");
        await Expect(visit.Link("Upload").Or(visit.Button("Refine now"))).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task No_page_shows_another_tenants_data()
    {
        await using var visit = await site.SignInAsync(site.StrangersKey);
        visit.ExpectRefusal(404);
        await Expect(visit.Heading("No pools yet")).ToBeVisibleAsync();
        await visit.PhotographAsync("pools-empty");

        foreach (var (_, route) in AppearanceTests.Pages.Where(page => page.Route.Contains('/')))
        {
            await visit.OpenAsync(route);
            await Expect(visit.Heading("This page cannot be shown")).ToBeVisibleAsync();
        }

        using var http = site.Http(site.StrangersKey);
        Assert.Equal(HttpStatusCode.NotFound, (await http.GetAsync($"v1/pools/{Samples.Films}/products:plot")).StatusCode);
    }

    [Fact]
    public async Task A_form_on_another_site_acts_for_nobody()
    {
        await using var visit = await site.SignInAsync();
        visit.ExpectRefusal(401);
        foreach (var target in new[] { $"v1/pools/{Samples.Films}:refine", "console/api/files" })
        {
            // In the very tab that is signed in.
            await visit.Page.GotoAsync("about:blank");
            await visit.Page.SetContentAsync(
                $"""<form method="post" enctype="text/plain" action="{site.Server.HttpAddress}{target}"><button>Go</button></form>""");
            var answer = await visit.Page.RunAndWaitForResponseAsync(
                () => visit.Button("Go").ClickAsync(), response => response.Request.Method == "POST");

            Assert.Equal(401, answer.Status);
            visit.ExpectRefusal(404); // The browser asks the bare answer's site for an icon.
        }
    }

    [Fact]
    public async Task The_page_may_load_only_its_own_files_and_cannot_be_framed()
    {
        using var http = site.Http(key: null);
        var policy = Assert.Single((await http.GetAsync("console/")).Headers.GetValues("Content-Security-Policy"));

        Assert.Equal("console/", $"{(await http.GetAsync("")).Headers.Location}");
        Assert.All(["default-src 'none'", "frame-ancestors 'none'", "form-action 'none'"], rule => Assert.Contains(rule, policy));
        Assert.DoesNotContain("unsafe", policy);
    }

    private static async Task SubmitKeyAsync(Visit visit, string key)
    {
        await visit.Page.GetByLabel("API key").FillAsync(key);
        await visit.Page.Keyboard.PressAsync("Enter");
    }

    // The code is the challenge itself, so that the token endpoint can check the verifier without remembering anything.
    private async Task ProvideAsync(HttpListenerContext call)
    {
        if (call.Request.Url.AbsolutePath == "/authorize")
        {
            var asked = call.Request.QueryString;
            call.Response.Redirect($"{asked["redirect_uri"]}?code={asked["code_challenge"]}&state={asked["state"]}");
            return;
        }

        var form = HttpUtility.ParseQueryString(await new StreamReader(call.Request.InputStream).ReadToEndAsync());
        var isProved = form["code"] == Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"] ?? "")))
            && (form["client_id"], form["redirect_uri"]) == (Site.ClientId, $"{site.Console}");
        await JsonSerializer.SerializeAsync<object>(
            call.Response.OutputStream,
            isProved ? new { access_token = site.Issuer.Sign(site.Issuer.Claims(Site.Tenant, "ogive.read")) } : new { error = "invalid_grant" });
    }
}
