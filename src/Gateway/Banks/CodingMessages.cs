using System.Text;
using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.Contracts.Events;
using Ogive.Estimation;
using Ogive.Files.Codings;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Banks;

/// <summary>Checks codings on their way in, and takes out answer keys on their way out.</summary>
internal static class CodingMessages
{
    /// <summary>The codings in the one spelling that is stored.</summary>
    public static ItemCoding[] Checked(IReadOnlyList<ItemCoding> codings)
    {
        EventFields.RequireAtMost("codings", codings.Count, CodingLimits.MaxInCall);
        var items = new HashSet<string>();
        return [.. codings.Select((coding, index) =>
        {
            var place = $"codings[{index}]";
            return items.Add(EventFields.RequireId($"{place}.item", coding.Item))
                ? Checked(coding, $"{place}.coding")
                : throw ServiceException.Invalid(place, $"Item '{coding.Item}' has two codings. Send one.");
        })];
    }

    /// <summary>The write role also runs sessions, so it may be in test takers' hands. Only admins get keys.</summary>
    public static async Task<ListItemCodingsResponse> ListCodingsForAsync(
        this IBankReaderGrain reader, Caller caller, ListItemCodingsRequest request)
    {
        var page = await reader.ListCodingsAsync(request);
        return caller.Role == Role.Admin
            ? page
            : new() { NextPageToken = page.NextPageToken, Codings = { page.Codings.Select(WithoutKey) } };
    }

    private static ItemCoding WithoutKey(ItemCoding stored) =>
        CodingJson.Read(stored.Coding) is { Key: not null } coding
            ? new() { Item = stored.Item, Coding = CodingJson.Write(coding with { Key = null }), KeyWithheld = true }
            : stored;

    private static ItemCoding Checked(ItemCoding given, string field)
    {
        if (given.KeyWithheld)
        {
            throw Refusal("its coding was listed without its key. Add the key, and leave out key_withheld.");
        }

        try
        {
            var coding = CodingJson.Write(CodingJson.Read(given.Coding));
            return Encoding.UTF8.GetByteCount(coding) <= CodingLimits.MaxBytes
                ? new() { Item = given.Item, Coding = coding }
                : throw Refusal($"its coding is longer than {CodingLimits.MaxBytes:N0} bytes. Shorten its texts.");
        }
        catch (InvalidInputException fault)
        {
            throw Refusal(fault.Message);
        }

        ServiceException Refusal(string cause) => ServiceException.Invalid(field, $"Item '{given.Item}': {cause}");
    }
}
