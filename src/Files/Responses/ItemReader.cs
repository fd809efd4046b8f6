using Ogive.Estimation.Items;
using Ogive.Estimation.Responses;
using Ogive.Files.Codings;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>Reads one item's code from the current row of a table.</summary>
internal sealed class ItemReader
{
    private readonly Table table;
    private readonly string id;
    private readonly Item? banked;
    private readonly Coder? coder;
    private readonly int keyColumn;

    /// <summary>The codes from 0 to 9 that have passed every check, as bits.</summary>
    private int provenDigits;

    private (double Low, double High) seen;

    /// <param name="table">The table.</param>
    /// <param name="id">The item's id.</param>
    /// <param name="banked">The item whose codes are the only ones allowed.</param>
    /// <param name="coded">What the survey made of the item, if it met it.</param>
    /// <param name="usual">The lowest and highest codes that the survey met, for an item that it did not.</param>
    public ItemReader(Table table, string id, Item? banked, CodedItem? coded, (double Low, double High) usual)
    {
        (this.table, this.id, this.banked) = (table, id, banked);
        keyColumn = coded?.Coding!.Key is null ? coded?.Answers.KeyColumn ?? Columns.None : Columns.None;
        coder = coded is null || IsLiteral(coded, table.File.Options)
            ? null
            : new Coder(coded.Coding!, keyColumn != Columns.None);
        seen = coded?.Answers.Column >= 0 && coded.Profile.Given > 0
            ? (coded.Profile.Lowest, coded.Profile.Highest)
            : usual;
    }

    /// <summary>Whether a code was far from those that the survey met.</summary>
    public bool MetStrangeCode { get; private set; }

    /// <summary>Whether an item's cells are its codes, but for the missing codes that the table itself knows.</summary>
    public static bool IsLiteral(CodedItem item, ReadOptions options) =>
        !item.IsKeyed
        && item.Profile.OutOf is null
        && (item.Coding! with { Missing = null }).IsPlain
        && item.Coding.Missing?.Except(options.MissingCodes).Any() != true;

    /// <summary>Null for no answer, and for one that makes the row bad.</summary>
    public int? Read(int column)
    {
        if (table[column] is [>= '0' and <= '9' and var digit] && (provenDigits & (1 << (digit - '0'))) != 0)
        {
            return digit - '0';
        }

        if ((coder is null ? table.Number(column, "response") : Coded(column)) is not { } number)
        {
            return null;
        }

        var code = (int)number;
        if (code != number || code is < Response.MinCode or > Response.MaxCode || banked?.CategoryOf(code) < 0)
        {
            Reject(number, column);
            return null;
        }

        if (code < seen.Low || code > seen.High)
        {
            MetStrangeCode |= code < seen.Low - 1 || code > seen.High + 1 || MissingCodes.IsUsual(code);
            seen = (Math.Min(seen.Low, code), Math.Max(seen.High, code));
        }

        provenDigits |= coder is null && table[column].Length == 1 && code is >= 0 and <= 9 ? 1 << code : 0;
        return code;
    }

    private double? Coded(int column)
    {
        // A cell is valid only until the next is asked for.
        var key = keyColumn == Columns.None ? null : table[keyColumn].ToString();
        var code = key is null ? coder!.Code(table[column]) : coder!.Code(table[column], key);
        if (code != Coder.Unknown)
        {
            return code;
        }

        var cell = table[column].ToString();
        table.Reject(
            $"the response {Wording.Quote(cell)} to {Wording.Quote(id)} is not {coder.Expected}. "
            + $"Correct it, or give {MissingCodes.Flag(table.File.Options, [cell])} if it means no answer.");
        return null;
    }

    private void Reject(double code, int column)
    {
        var cell = table[column].ToString();
        var written = coder is null ? $"{code}" : $"{Wording.Quote(cell)}, which is coded {code},";
        if (banked is null)
        {
            var range = $"from {Response.MinCode} to {Response.MaxCode}";
            table.Reject(
                $"the response {written} to {Wording.Quote(id)} is not a whole number {range}. "
                + "Correct it. If the column is no item, give --ignore-columns.");
            return;
        }

        var codes = string.Join(", ", banked.Codes);
        var flag = MissingCodes.Flag(table.File.Options, [coder is null ? $"{code}" : cell]);
        table.Reject(
            $"the response {written} is not one of the bank's codes for {Wording.Quote(id)} ({codes}). "
            + $"Recode it, or give {flag} if it means no answer.");
    }
}
