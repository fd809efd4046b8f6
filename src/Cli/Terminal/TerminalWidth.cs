using System.Globalization;

namespace Ogive.Cli.Terminal;

/// <summary>How wide a table may be.</summary>
internal static class TerminalWidth
{
    /// <summary><c>COLUMNS</c>, or else the terminal's width. Null for a pipe, a file or a width of 0.</summary>
    public static int? Find()
    {
        if (!int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), CultureInfo.InvariantCulture, out var width))
        {
            width = Console.IsOutputRedirected ? 0 : Console.WindowWidth;
        }

        return width > 0 ? width : null;
    }
}
