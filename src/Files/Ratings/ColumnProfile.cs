using System.Collections.Frozen;
using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>What a column's name says, and what its first rows hold.</summary>
internal sealed class ColumnProfile
{
    /// <summary>One cell in this many may be a bad row's, and says nothing of what its column is.</summary>
    private const int OneIn = 5;

    private const int FewestTellingRepeats = 5;

    private readonly Columns columns;
    private readonly string[] allWords;
    private bool? holdsEmails;
    private bool? holdsDates;

    public ColumnProfile(Table table, int index, bool isFree)
    {
        (Index, IsFree, columns) = (index, isFree, table.Columns);
        Name = table.Columns.Names[index];
        SimpleName = table.Columns.SimpleName(index);
        allWords = ColumnWords.Of(Name);
        Words = Name.AsSpan().IndexOfAny('(', '[') is > 0 and var unit ? ColumnWords.Of(Name[..unit]) : allWords;
        Rows = [.. table.Columns.Sample(index).Select(cell => table.IsMissing(cell) ? "" : cell)];
        Values = [.. Rows.Where(cell => cell != "")];
        Distinct = Values.Distinct().Count();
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
    public string Argument =>
        !HasPlainName ? $"\"#{Index + 1}\"" : Name.AsSpan().ContainsAny(" ()") ? $"\"{Name}\"" : Name;

    public string Quoted => Wording.Quote(Name);

    public bool HoldsEmails =>
        holdsEmails ??= Values.Any(IsEmail) && Mostly(cell => IsEmail(cell) || AnonymousRater.IsPlaceholder(cell));

    public bool HoldsLinks => Mostly(cell => cell.StartsWith("http", StringComparison.Ordinal) && cell.Contains("://"));

    public bool HoldsNumbers => Mostly(Cells.IsNumber);

    public bool HoldsYesOrNo => Values.Length > 0 && Values.All(cell => YesOrNo.Read(cell) is not null);

    /// <summary>Whether its cells are written dates. A version such as 2.10.15 only looks like one.</summary>
    public bool HoldsDates => holdsDates ??=
        !Words.Contains("version") && Mostly(cell => !Cells.IsNumber(cell) && LikelyTime.Readings(cell).Any());

    /// <summary>Whether its cells average more words than a name or a product's title has.</summary>
    public bool HoldsProse => Values.Length > 0 && Values.Average(cell => cell.AsSpan().Count(' ')) >= 10;

    /// <summary>Whether its cells are like <c>u17</c> and <c>A2SUAM1J3</c>, and so not like people's names.</summary>
    public bool HoldsCodes => Mostly(cell => !cell.Contains(' ') && cell.Any(char.IsAsciiDigit));

    private bool HasPlainName => Name.Any(char.IsLetter)
        && Name.All(letter => char.IsLetterOrDigit(letter) || " _.()-".Contains(letter))
        && Name[0] != '-'
        && Array.IndexOf(columns.Names, Name) == Index;

    public static bool IsEmail(string cell) =>
        cell.IndexOf('@') is > 0 and var at && cell.LastIndexOf('.') > at + 1 && !cell.AsSpan().ContainsAny(" /,");

    public bool Mostly(Func<string, bool> test) =>
        Values.Length > 0 && !Values.Where(cell => !test(cell)).Skip(Values.Length / OneIn).Any();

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

    /// <summary>Whether enough rows show this to be a fact about the other column, as a price is.</summary>
    public bool Describes(ColumnProfile? other) =>
        other is not null
        && IsDeterminedBy(other)
        && PairsWith(other).Count() - PairsWith(other).Distinct().Count() >= FewestTellingRepeats;

    private IEnumerable<(string Own, string Other)> PairsWith(ColumnProfile other) =>
        Rows.Zip(other.Rows).Where(pair => pair.First != "" && pair.Second != "");
}
