using System.Collections.Concurrent;
using System.Text;

namespace Ogive.ConsoleTests;

/// <summary>Someone's time at the console. It fails at its end if the browser logged an error or left for another host.</summary>
public sealed class Visit : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> errors = [];
    private readonly List<int> expectedRefusals = [];
    private readonly Uri console;

    private Visit(IPage page, Uri console) => (Page, this.console) = (page, console);

    public IPage Page { get; }

    public ILocator Main => Page.GetByRole(AriaRole.Main);

    public static async Task<Visit> StartAsync(IBrowserContext profile, Uri console)
    {
        profile.SetDefaultTimeout((float)Wait.Patience.TotalMilliseconds / 2);
        var visit = new Visit(await profile.NewPageAsync(), console);
        profile.WebError += (_, error) => visit.errors.Enqueue(error.Error);
        profile.Console += (_, message) => visit.Note(message.Type is "error" or "warning", message.Text);
        profile.Request += (_, request) =>
            visit.Note(new Uri(request.Url) is { Scheme: not "blob", IsLoopback: false }, $"Requested {request.Url}");
        return visit;
    }

    /// <summary>The browser logs each answer that is not a success as an error.</summary>
    public void ExpectRefusal(int status) => expectedRefusals.Add(status);

    /// <summary>Goes to a route, and waits until its page has replaced the last one.</summary>
    public async Task OpenAsync(string route)
    {
        await Page.EvaluateAsync("() => document.querySelector('main')?.replaceChildren()");
        await Page.GotoAsync($"{console}#/{route}");
        await Expect(Main.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToBeVisibleAsync();
    }

    public ILocator Heading(string name) => Page.GetByRole(AriaRole.Heading, new() { Name = name, Exact = true });

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public ILocator Rows(string table) => Page.GetByRole(AriaRole.Table, new() { Name = table, Exact = true }).Locator("tbody tr");

    /// <summary>The number shown under a label.</summary>
    public ILocator Figure(string label) => Page.Locator($"dt:text-is('{label}') + dd").First;

    public Task ChooseFileAsync(string name, string text) => ChooseFileAsync(name, Encoding.UTF8.GetBytes(text));

    public Task ChooseFileAsync(string name, byte[] content) =>
        Page.Locator(".drop input")
            .SetInputFilesAsync(new FilePayload { Name = name, MimeType = "application/octet-stream", Buffer = content });

    public async Task<string> DownloadAsync(ILocator button) =>
        await File.ReadAllTextAsync(await (await Page.RunAndWaitForDownloadAsync(() => button.ClickAsync())).PathAsync());

    /// <summary>Presses Tab until a control has the focus.</summary>
    public async Task TabToAsync(ILocator control)
    {
        await Expect(control).ToBeAttachedAsync();
        for (var presses = 0; !await control.EvaluateAsync<bool>("control => control === document.activeElement"); presses++)
        {
            Assert.True(presses < 60, "The keyboard does not reach the control.");
            await Page.Keyboard.PressAsync("Tab");
        }
    }

    /// <summary>Saves the whole page as a picture, if SCREENSHOTS names a folder for it.</summary>
    public async Task PhotographAsync(string name)
    {
        if (Environment.GetEnvironmentVariable("SCREENSHOTS") is { } folder)
        {
            await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png"), FullPage = true });
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.DisposeAsync();
        var unexpected = errors.Where(error => !expectedRefusals.Any(status => error.Contains($"responded with a status of {status}"))).ToList();
        Assert.True(unexpected.Count == 0, string.Join('\n', unexpected));
    }

    private void Note(bool isError, string text)
    {
        if (isError)
        {
            errors.Enqueue(text);
        }
    }
}
