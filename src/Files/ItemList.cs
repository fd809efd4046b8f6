using System.Globalization;
using Ogive.Estimation;

namespace Ogive.Files;

/// <summary>Reads a flag's list of items. Text that is an item's id always means that item, whatever else it looks like.</summary>
public static class ItemList
{
    /// <summary>
    /// Ids, <c>first..last</c>, <c>prefix*</c> and places counted from 1, such as <c>3</c> or <c>1-5</c>, with commas between.
    /// </summary>
    public static IReadOnlyList<string> Parse(string flag, string text, IReadOnlyList<string> ids)
    {
        var places = ids.Index().ToDictionary(id => id.Item, id => id.Index, StringComparer.Ordinal);
        string[] parts = places.ContainsKey(text) ? [text] : text.Split(',', StringSplitOptions.TrimEntries);
        return [.. parts.SelectMany(part => Match(part) is { Count: > 0 } found ? found : throw Unknown(part)).Distinct()];

        List<string> Match(string part) => part switch
        {
            _ when places.ContainsKey(part) => [part],
            [.., '*'] => [.. ids.Where(id => id.StartsWith(part[..^1], StringComparison.Ordinal))],
            _ when part.Split("..") is [var first, var last] => Between(PlaceOf(first), PlaceOf(last)),
            _ when part.Split('-') is [var first, var last] => Between(PlaceOf(first), PlaceOf(last)),
            _ => Between(PlaceOf(part), PlaceOf(part)),
        };

        int PlaceOf(string end) => places.TryGetValue(end, out var place) ? place
            : int.TryParse(end, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= ids.Count ? number - 1
            : -1;

        List<string> Between(int first, int last) => first < 0 ? [] : [.. ids.Take(last + 1).Skip(first)];

        InvalidInputException Unknown(string part) => new(
            $"{flag}: '{part}' names no item. There are {ids.Count:N0}, beginning {string.Join(", ", ids.Take(5))}. "
            + "Give ids, first..last, prefix* or places such as 1-5."
            + Nearest.Hint(part.Split("..").FirstOrDefault(end => PlaceOf(end) < 0) ?? part, ids));
    }
}
