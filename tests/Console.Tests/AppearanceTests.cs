using Deque.AxeCore.Commons;

namespace Ogive.ConsoleTests;

/// <summary>Every page fits its screen and passes axe's accessibility rules. Set SCREENSHOTS to a folder to look at them all.</summary>
public sealed class AppearanceTests(Site site)
{
    private const string PlotsFit = """
        () => [...document.querySelectorAll('.plot > svg')]
          .every(plot => plot.viewBox.baseVal.width === Math.floor(plot.getBoundingClientRect().width))
        """;

    // Axe is run in the page and asked for violations alone: describing every node that passes takes it several times as long.
    private const string Faults = """
        async () => [
          document.documentElement.scrollWidth > innerWidth && 'The page is wider than the screen.',
          /NaN|undefined|\[object/.test(document.body.textContent) && 'It shows a value that is none.',
          ...[...document.querySelectorAll(':not(.preview) > .scroll')]
            .map(table => table.scrollWidth > table.clientWidth + 1 && `The table "${table.ariaLabel}" is cut off.`),
          ...(await axe.run({ resultTypes: ['violations'] })).violations.map(rule => `${rule.help}: ${rule.nodes[0].html}`),
        ].filter(Boolean)
        """;

    internal static readonly (string Name, string Route)[] Pages =
    [
        ("ranking", $"pools/{Samples.Films}"),
        ("product", $"pools/{Samples.Films}/product?id=f3"),
        ("raters", $"pools/{Samples.Films}/raters?id=r7"),
        ("alerts", $"pools/{Samples.Shop}/alerts"),
        ("alert", $"pools/{Samples.Shop}/alert?id=1"),
        ("health", $"pools/{Samples.Films}/health"),
        ("pools", "pools"),
        ("banks", "banks"),
        ("items", $"banks/{Samples.Bank}?version=2"),
        ("item", $"banks/{Samples.Bank}/item?id=q5&version=2"),
        ("versions", $"banks/{Samples.Bank}/versions"),
        ("groups", $"banks/{Samples.Bank}/groups"),
        ("tests", $"banks/{Samples.Bank}/tests"),
        ("take", $"banks/{Samples.Bank}/take"),
    ];

    /// <summary>Two views cover both widths and both schemes. The other two are for looking at.</summary>
    public static TheoryData<int, ColorScheme> Views => Environment.GetEnvironmentVariable("SCREENSHOTS") is null
        ? new() { { 1280, ColorScheme.Light }, { 375, ColorScheme.Dark } }
        : new() { { 1280, ColorScheme.Light }, { 375, ColorScheme.Dark }, { 1280, ColorScheme.Dark }, { 375, ColorScheme.Light } };

    [Theory, MemberData(nameof(Views))]
    public async Task Every_page_fits_and_is_accessible(int width, ColorScheme scheme)
    {
        await using var visit = await site.SignInAsync(
            options: new() { ViewportSize = new() { Width = width, Height = 760 }, ColorScheme = scheme });
        var faults = new List<string>();
        async Task InspectAsync(string name)
        {
            await visit.Page.WaitForFunctionAsync(PlotsFit);
            await visit.PhotographAsync($"{name}-{width}-{scheme}");
            if (!await visit.Page.EvaluateAsync<bool>("() => 'axe' in window"))
            {
                await visit.Page.EvaluateAsync(new BundledAxeScriptProvider().GetScript());
            }

            faults.AddRange((await visit.Page.EvaluateAsync<string[]>(Faults)).Select(fault => $"{name}: {fault}"));
        }

        foreach (var (name, route) in Pages)
        {
            await visit.OpenAsync(route);
            Assert.Equal(0, await visit.Heading("This page cannot be shown").CountAsync());
            await InspectAsync(name);
        }

        await visit.Button("Start practising").ClickAsync();
        foreach (var (number, answer) in new[] { "Right", "Right", "Wrong", "Right", "Wrong" }.Index())
        {
            await visit.Button(answer).ClickAsync();
            await Expect(visit.Heading($"Question {number + 2} of at most 15")).ToBeVisibleAsync();
        }

        await InspectAsync("sitting");
        await visit.OpenAsync("upload");
        await visit.ChooseFileAsync(
            "reviews.csv", "userId;movieId;rating;comment\n17;f3;4;Good\n17;f8;3,5;Long\n21;f3;five;\n35;f1;2;Not for me\n");
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToBeVisibleAsync();
        await InspectAsync("upload");
        await visit.OpenAsync("upload?kind=responses");
        await visit.ChooseFileAsync(
            "quiz.csv",
            "student,Which of these rivers is the longest in Europe?,q2,total\nKEY,Volga,A,2\n"
            + "ann,Volga,B,1\nbob,Danube,A,1\ncat,Volga,A,2\ndan,Rhine,C,0\n");
        await Expect(visit.Button("Import")).ToBeVisibleAsync();
        await visit.Page.GetByText("How the file is read").ClickAsync();
        await InspectAsync("upload-responses");
        await visit.Button("Sign out").ClickAsync();
        await Expect(visit.Heading("Sign in")).ToBeVisibleAsync();
        await InspectAsync("sign-in");
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }
}
