using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.Estimation.Items;
using Ogive.Storage.Banks;
using Ogive.V1;

namespace Ogive.Grains.Banks.Writing;

/// <summary>Plans the changes to a bank's codings, on which no estimate depends.</summary>
internal static class CodingChanges
{
    /// <summary>The result is how many are stored. Unless they may replace, it tells nothing of those kept.</summary>
    public static async Task<Change<int>> SetAsync(
        BankStore store, BankLedger ledger, ItemCoding[] codings, bool replaces)
    {
        var scope = ledger.Record.Scope;
        var found = await store.FindCodingsAsync(scope, Array.ConvertAll(codings, coding => coding.Item));
        var known = found.ToDictionary(record => record.Item, record => record.Coding);
        CodingRecord[] changed =
        [
            .. from coding in codings
               where !known.TryGetValue(coding.Item, out var stored) || (replaces && stored != coding.Coding)
               select new CodingRecord(coding.Item, coding.Coding),
        ];
        if (changed.Length == 0)
        {
            return new Change<int>(0);
        }

        var (count, characters) = await store.ReadAsync(scope, tables => tables.MeasureCodingsAsync());
        count += changed.Count(record => !known.ContainsKey(record.Item));
        characters += changed.Sum(record => record.Coding.Length - known.GetValueOrDefault(record.Item, "").Length);
        if (count > ItemBank.MaxItems || characters > CodingLimits.MaxCharactersInBank)
        {
            throw new ServiceException(
                ErrorCode.FailedPrecondition,
                $"Bank '{ledger.Record.Name}' would pass the limit of {ItemBank.MaxItems:N0} codings, or of "
                + $"{CodingLimits.MaxCharactersInBank:N0} characters in them. Start another bank.");
        }

        return new Change<int>(changed.Length, new BankCommit(ledger.Record, ledger.Next) { Codings = changed });
    }
}
