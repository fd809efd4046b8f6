namespace Ogive.Gateway.Banks.Importing;

/// <summary>Items as a message names them.</summary>
public static class ItemNames
{
    private const int MaxNamed = 3;

    public static string Of(IReadOnlyCollection<string> items) =>
        string.Join(", ", items.Take(MaxNamed).Select(item => $"'{item.ReplaceLineEndings(" ")}'"))
        + (items.Count > MaxNamed ? $" and {items.Count - MaxNamed:N0} more" : "");
}
