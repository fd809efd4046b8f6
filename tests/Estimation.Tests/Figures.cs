namespace Ogive.Estimation.Tests;

/// <summary>Shows the figure behind a passing test, with <c>-showLiveOutput</c>. The methods pages quote these.</summary>
internal static class Figures
{
    public static void Report(string figure) => TestContext.Current.TestOutputHelper?.WriteLine(figure);
}
