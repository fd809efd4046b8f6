namespace Ogive.Cli.Terminal;

/// <summary>A number with its noun, for a message.</summary>
internal static class Counted
{
    public static string Of(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
