using System.Collections.Frozen;
using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>What a column's name says, and what its first rows hold.</summary>
internal sealed class ColumnProfile
{
    /// <summary>The share of cells that shows what a column is. The rest may be bad rows.</summary>
    private const double Most = 0.8;

    private const int FewestTellingRepeats = 5;

    private readonly string[] allWords;

    public ColumnProfile(Table table, int index)
    {
        Index = index;
        Name = table.Columns.Names[index];
        SimpleName = table.Columns.SimpleName(index);
        allWords = ColumnWords.Of(Name);
        Words = Name.AsSpan().IndexOfAny('(', '[') is > 0 and var unit ? ColumnWords.Of(Name[..unit]) : allWords;
        Rows = [.. table.Columns.Sample(index).Select(cell => table.IsMissing(cell) ? "" : cell)];
        Values = [.. Rows.Where(cell => cell != "")];
        Distinct = Values.Distinct().Count();
        IsFree = table.Columns.Free.Contains(index);
        Argument = ArgumentFor(table.Columns, index);
    }

    public int Index { get; }

    public string Name { get; }

    public string SimpleName { get; }

    /// <summary>The words of the name, less a unit in brackets.</summary>
    public string[] Words { get; }

    /// <summary>A cell to each of the first rows, empty where it is missing.</summary>
    public string[] Rows { get; }

    /// <summary>The cells that are not missing.</summary>
    public string[] Values { get; }

    public int Distinct { get; }

    /// <summary>Whether the user has neither given it a role nor ignored it.</summary>
    public bool IsFree { get; }

    /// <summary>The column as a shell takes it after a flag.</summary>
    public string Argument { get; }

    public string Quoted => Wording.Quote(Name);

    public bool HoldsEmails => Mostly(cell => IsEmail(cell) || AnonymousRater.IsPlaceholder(cell))
        && Values.Any(IsEmail);

    public bool HoldsLinks => Mostly(cell => cell.StartsWith("http", StringComparison.Ordinal) && cell.Contains("://"));

    public bool HoldsNumbers => Mostly(Cells.IsNumber);

    public bool HoldsYesOrNo => Values.Length > 0 && Values.All(cell => YesOrNo.Read(cell) is not null);

    public bool HoldsDates => Mostly(cell => !Cells.IsNumber(cell) && LikelyTime.Readings(cell).Any());

    /// <summary>Whether its cells average more words than a name or a product's title has.</summary>
    public bool HoldsProse => Values.Length > 0 && Values.Average(cell => cell.AsSpan().Count(' ')) >= 10;

    /// <summary>Whether its cells are like <c>u17</c> and <c>A2SUAM1J3</c>, and so not like people's names.</summary>
    public bool HoldsCodes => Mostly(cell => !cell.Contains(' ') && cell.Any(char.IsAsciiDigit));

    public static bool IsEmail(string cell) =>
        cell.IndexOf('@') is > 0 and var at && cell.LastIndexOf('.') > at + 1 && !cell.AsSpan().ContainsAny(" /,");

    public bool Mostly(Func<string, bool> test) => Values.Length > 0 && Values.Count(test) >= Most * Values.Length;

    /// <summary>Whether the name has a word of any of these sets, in brackets or not.</summary>
    public bool Says(params FrozenSet<string>[] sets) => allWords.Any(word => sets.Any(set => set.Contains(word)));

    public bool SaysOnly(params FrozenSet<string>[] sets) =>
        Words.Length > 0 && Words.All(word => sets.Any(set => set.Contains(word)));

    /// <summary>The last word that is in none of these sets: "consumer" in "Review Consumer Name".</summary>
    public string Noun(params FrozenSet<string>[] suffixes) =>
        Words.LastOrDefault(word => !suffixes.Any(set => set.Contains(word)), "");

    /// <summary>Whether the rows that share a cell of the other column always share a cell of this one.</summary>
    public bool IsDeterminedBy(ColumnProfile other)
    {
        var pairs = PairsWith(other).Distinct().ToList();
        return pairs.DistinctBy(pair => pair.Other).Count() == pairs.Count;
    }

    /// <summary>Whether enough rows show that this is a fact about the other column, as a price is of a product.</summary>
    public bool Describes(ColumnProfile? other) =>
        other is not null
        && IsDeterminedBy(other)
        && PairsWith(other).Count() - PairsWith(other).Distinct().Count() >= FewestTellingRepeats;

    private static string ArgumentFor(Columns columns, int index)
    {
        var name = columns.Names[index];
        var isPlain = name.Any(char.IsLetter)
            && name.All(letter => char.IsLetterOrDigit(letter) || " _.()-".Contains(letter))
            && name[0] != '-'
            && Array.IndexOf(columns.Names, name) == index;
        return !isPlain ? $"\"#{index + 1}\"" : name.AsSpan().ContainsAny(" ()") ? $"\"{name}\"" : name;
    }

    private IEnumerable<(string Own, string Other)> PairsWith(ColumnProfile other) =>
        Rows.Zip(other.Rows).Where(pair => pair.First != "" && pair.Second != "");
}
