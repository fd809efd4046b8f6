using System.Net.Http.Headers;
using Ogive.Client;
using Ogive.ConsoleTests;

[assembly: AssemblyFixture(typeof(Site))]

namespace Ogive.ConsoleTests;

/// <summary>One real <c>ogive serve</c> with two tenants and an identity provider, and one Chromium, which all the tests share.</summary>
public sealed class Site : IAsyncLifetime
{
    public const string Tenant = "acme";
    public const string ClientId = "ogive-console";

    private readonly TemporaryFolder folder = new();
    private readonly Lazy<Task<IBrowser>> browser;
    private IPlaywright playwright;

    public Site() => browser = new(LaunchAsync);

    public ServerProcess Server { get; private set; }

    public MockIssuer Issuer { get; } = new();

    /// <summary>An admin key of the tenant that holds the samples.</summary>
    public string Key => Server.Key;

    /// <summary>An admin key of a tenant that holds nothing.</summary>
    public string StrangersKey { get; private set; }

    public OgiveClient Client { get; private set; }

    public Uri Console => new(Server.HttpAddress, "console/");

    public async ValueTask InitializeAsync()
    {
        async Task<string> NewTenantAsync(string name) =>
            (await Tool.JsonAsync("tenant", "create", name, "--data", folder.Path)).GetProperty("key").GetString();

        var key = await NewTenantAsync(Tenant);
        StrangersKey = await NewTenantAsync("stranger");
        Server = await ServerProcess.StartAsync(
            "serve", "--data", folder.Path, "--oidc-issuer", Issuer.Url, "--oidc-audience", MockIssuer.Audience, "--oidc-client-id", ClientId);
        Server.Key = key;
        Client = OgiveClient.Connect($"{Server.GrpcAddress}", key);
        await Task.WhenAll(
            Samples.AddFilmsAsync(Client),
            Samples.AddOddPoolAsync(Client),
            Samples.AddBurstAsync(Client, Samples.Shop, "kettle"),
            Samples.AddBankAsync(Client));
    }

    public HttpClient Http(string key) => new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
    {
        BaseAddress = Server.HttpAddress,
        DefaultRequestHeaders = { Authorization = key is null ? null : new AuthenticationHeaderValue("Bearer", key) },
    };

    public async Task<string> NewKeyAsync(string role)
    {
        using var http = Http(Key);
        using var answer = await System.Net.Http.Json.HttpClientJsonExtensions.PostAsJsonAsync(http, "v1/keys", new { role });
        return System.Text.Json.Nodes.JsonNode.Parse(await answer.Content.ReadAsStringAsync())["secret"].GetValue<string>();
    }

    /// <summary>A browser profile that has not signed in. Skips the calling test where there is no Chromium.</summary>
    public async Task<Visit> ArriveAsync(BrowserNewContextOptions options = null)
    {
        Assert.SkipWhen(Chromium() is null, "Needs chromium on the PATH, or its path in CHROMIUM.");
        var profile = await (await browser.Value).NewContextAsync(options ?? new() { ViewportSize = new() { Width = 1280, Height = 800 } });
        return await Visit.StartAsync(profile, Console);
    }

    /// <summary>A browser profile that has followed a sign-in link, by default as the samples' admin.</summary>
    public async Task<Visit> SignInAsync(string key = null, BrowserNewContextOptions options = null)
    {
        var visit = await ArriveAsync(options);
        await visit.Page.GotoAsync(Gateway.Console.ConsoleLink.SignIn(Server.HttpAddress, key ?? Key));
        await Expect(visit.Heading("Pools")).ToBeVisibleAsync();
        return visit;
    }

    public async ValueTask DisposeAsync()
    {
        if (browser.IsValueCreated)
        {
            await (await browser.Value).DisposeAsync();
        }

        playwright?.Dispose();
        Client?.Dispose();
        await (Server?.DisposeAsync() ?? default);
        Issuer.Dispose();
        folder.Dispose();
    }

    private static string Chromium() => Environment.GetEnvironmentVariable("CHROMIUM")
        ?? Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .SelectMany(place => new[] { "chromium", "chromium-browser", "google-chrome" }.Select(name => Path.Combine(place, name)))
            .FirstOrDefault(File.Exists);

    private async Task<IBrowser> LaunchAsync()
    {
        SetDefaultExpectTimeout((float)Wait.Patience.TotalMilliseconds / 2);
        playwright = await Playwright.CreateAsync();
        return await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Chromium(),
            Args =
            [
                "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1",
            ],
        });
    }
}
