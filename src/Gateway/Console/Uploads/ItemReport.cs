using Ogive.Files.Codings;
using Ogive.Files.Responses;
using Ogive.Gateway.Banks.Importing;

namespace Ogive.Gateway.Console.Uploads;

/// <summary>How one item of an upload was coded, and what came of it.</summary>
/// <param name="Coding">In words. Empty where the answers are the codes.</param>
/// <param name="Counts">Each code with how often it stands, lowest first. Empty in a large file.</param>
/// <param name="InBank">Whether the bank has a coding for it.</param>
internal sealed record ItemReport(string Id, string Coding, string? Key, bool Reversed, long[][] Counts, bool InBank)
{
    /// <summary>Counting takes a further pass, which the page would wait for after each change.</summary>
    private const int MaxCounted = 1_000_000;

    private const int MaxCodes = 12;

    public static List<ItemReport> Of(ResponseEventFile responses, BankCodings bank)
    {
        var counts = (responses.Count > MaxCounted ? [] : responses.Rows()).CountBy(row => (row.Item, row.Response))
            .ToLookup(count => count.Key.Item, count => (long[])[count.Key.Response, count.Value]);
        return [.. responses.Codings.Select(item => Of(item.Key, item.Value))];

        ItemReport Of(string id, Coding coding) => new(
            id,
            coding.ToString(),
            coding.Key,
            coding.Reversed is not null,
            counts[id].Count() > MaxCodes ? [] : [.. counts[id].OrderBy(count => count[0])],
            bank.ByItem.ContainsKey(id));
    }
}
