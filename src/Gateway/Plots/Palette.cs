namespace Ogive.Gateway.Plots;

/// <summary>The console's colours, for pictures that stand alone.</summary>
internal sealed record Palette(string Paper, string Ink, string Soft, string Line, string Star, string Estimate, string Plain)
{
    public static Palette Light { get; } = new("#fff", "#1b2426", "#586365", "#e2e0d8", "#b86a00", "#0f6b6b", "#b85c00");

    public static Palette Dark { get; } = new("#182021", "#e9eeed", "#9fadad", "#2c3839", "#ffc247", "#5fd0c5", "#f5a94e");
}
