namespace Ogive.Estimation.Tests.Numerics;

/// <summary>Shows the figure behind a passing test, with <c>-showLiveOutput</c>. The methods page quotes these.</summary>
internal static class Figures
{
    public static void Report(string figure) => TestContext.Current.TestOutputHelper?.WriteLine(figure);
}
