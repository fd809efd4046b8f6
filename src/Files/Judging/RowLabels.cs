using System.Collections.Frozen;
using Ogive.Files.Tables;

namespace Ogive.Files.Judging;

internal enum MarginKind
{
    Key,
    PointsPossible,
    QuestionTexts,
    Summary,
}

/// <summary>A word that stands where a person's id would.</summary>
/// <param name="Column">Where it stands.</param>
/// <param name="Kind">What it says that the row is.</param>
/// <param name="MayBeName">Whether a person could be called so, as Max or Key.</param>
internal sealed record RowLabel(int Column, MarginKind Kind, bool MayBeName);

/// <summary>The words by which a table labels its rows that are no person's.</summary>
internal static class RowLabels
{
    public const int LeadingColumns = 6;

    private const int MaxLength = 32;

    private static readonly (MarginKind Kind, bool MayBeName, string Words)[] Lists =
    [
        (MarginKind.Key, false,
            "answerkey answerskey answers correctanswer correctanswers rightanswer rightanswers masterkey scoringkey "
            + "keyanswer keyanswers solution solutions correctoption correctresponse gabarito lösung lösungen "
            + "clave corrigé facit klucz respuestascorrectas 正解"),
        (MarginKind.Key, true, "key keys correct master answer"),
        (MarginKind.PointsPossible, false,
            "pointspossible possiblepoints maxpoints maximumpoints maxscore maximumscore maxmark maxmarks "
            + "maximummark maximummarks outof marksavailable pointsavailable fullmarks"),
        (MarginKind.PointsPossible, true, "max maximum points possible"),
        (MarginKind.QuestionTexts, false, "questiontext itemtext questiontexts wording"),
        (MarginKind.Summary, false,
            "total totals grandtotal subtotal average averages avg overallaverage groupaverage classaverage classmean "
            + "classtotal itemmean median stdev stddev standarddeviation variance percentcorrect pvalue difficulty "
            + "facility mittelwert durchschnitt moyenne promedio mediana moda"),
        (MarginKind.Summary, true, "sum mean min minimum count sd std mode"),
    ];

    private static readonly FrozenDictionary<string, RowLabel> Known = Lists
        .SelectMany(list => list.Words.Split(' '), (list, word) => (word, new RowLabel(0, list.Kind, list.MayBeName)))
        .ToFrozenDictionary(entry => entry.word, entry => entry.Item2);

    /// <param name="row">The row.</param>
    /// <param name="keyRow">The id that the user gave as that of the key's row.</param>
    public static RowLabel? Find(SurveyRow row, string? keyRow)
    {
        // An id leads its row, or else ends it.
        var last = row.Cells.Length - 1;
        int After(int column) => column == LeadingColumns - 1 ? Math.Max(last, LeadingColumns) : column + 1;
        for (var column = 0; column <= last; column = After(column))
        {
            if (column < LeadingColumns / 2 && row[column] == keyRow)
            {
                return new RowLabel(column, MarginKind.Key, MayBeName: false);
            }

            if (Of(row[column]) is { } label)
            {
                return label with { Column = column };
            }
        }

        return null;
    }

    /// <summary>Whether an id can only be that of a key. It is quick for the many that are not.</summary>
    public static bool IsSurelyKey(ReadOnlySpan<char> id) =>
        id is [.., 'Y' or 'y'] && Of(id) is { Kind: MarginKind.Key, MayBeName: false };

    public static RowLabel? Of(ReadOnlySpan<char> cell)
    {
        var mayBeLabel = cell.Length is >= 2 and <= MaxLength && !char.IsAsciiDigit(cell[^1]);
        if (!mayBeLabel || !Known.TryGetValue(ColumnRole.Simplify(cell.ToString()), out var known))
        {
            return null;
        }

        return cell.Contains('%')
            ? new RowLabel(0, MarginKind.Summary, MayBeName: false)
            : known with { MayBeName = known.MayBeName && cell is not "KEY" };
    }
}
