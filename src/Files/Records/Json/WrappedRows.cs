using System.Text;
using Ogive.Estimation;
using Ogive.Files.Tables;

namespace Ogive.Files.Records.Json;

/// <summary>Chooses the array that holds the rows of a JSON object, as an API wraps them.</summary>
internal static class WrappedRows
{
    private static readonly ColumnRole[] Ids =
        [ColumnRole.Rater, ColumnRole.Product, ColumnRole.Person, ColumnRole.Item];
    private static readonly ColumnRole[] Values = [ColumnRole.Rating, ColumnRole.Response, ColumnRole.Theta];

    /// <summary>Null if the object is itself a row of JSON Lines.</summary>
    public static KeyedArray? Find(InputFile file, Encoding encoding, string head, bool mayBeLines)
    {
        var survey = new JsonSurvey(file, encoding, file.Options.RowsKey);
        if (file.Options.RowsKey is { } key)
        {
            return survey.FaultLine is { } line ? throw Malformed(file, line)
                : Headed(file, survey, survey.Arrays.GetValueOrDefault(key) ?? throw NoSuchKey(file, encoding, key));
        }

        var top = head.AsSpan().Trim();
        var lineEnd = top.IndexOfAny('\r', '\n');
        var firstLine = lineEnd < 0 ? top : top[..lineEnd].TrimEnd();
        if (survey.FaultLine is { } faultLine)
        {
            var isLines = mayBeLines && (!survey.HasRows || (lineEnd >= 0 && firstLine.EndsWith('}')));
            return isLines ? null : throw Malformed(file, faultLine);
        }

        // Rows that are arrays count only in a lone object that has no others.
        List<KeyedArray> arrays = [.. survey.Arrays.Values.Where(array => array.Objects > 0)];
        arrays = arrays.Count > 0 || survey.IsFollowed ? arrays : [.. survey.Arrays.Values];
        if (survey.IsFollowed || arrays.Count == 0)
        {
            NotePages(file, survey, arrays);
            var isRow = survey.IsFollowed || (firstLine.EndsWith('}') && survey.PlainKeys.Count > 0);
            return mayBeLines && isRow ? null : throw NoRows(file, survey, arrays);
        }

        if (mayBeLines && firstLine.EndsWith('}') && Names(survey.PlainKeys, Ids))
        {
            if (!arrays.Any(LooksLikeRows))
            {
                return null;
            }

            if (Names(survey.PlainKeys, Values))
            {
                throw file.Fault(
                    $"the JSON object could be one row, or hold the rows. For the latter, give {Flags(arrays)}.");
            }
        }

        return Headed(file, survey, Choose(file, arrays));
    }

    private static KeyedArray Headed(InputFile file, JsonSurvey survey, KeyedArray rows)
    {
        if (rows.Objects > 0 || survey.ColumnNames.Count == 0)
        {
            return rows;
        }

        if (survey.ColumnNames.Distinct().Count() < survey.ColumnNames.Count)
        {
            throw file.Fault("a name is there twice under the key 'columns'. Give each column its own.");
        }

        if (survey.HasRowLabels)
        {
            file.Warn("the labels under 'index' were left out. If they are ids, save them as a column.");
        }

        rows.Header = survey.ColumnNames;
        return rows;
    }

    private static KeyedArray Choose(InputFile file, List<KeyedArray> arrays)
    {
        // A shorter array with no number and no known name, such as one of links, is no rival.
        var longest = arrays.MaxBy(array => array.Rows)!;
        var rivals = arrays.FindAll(array => array.Rows == longest.Rows || array.HasNumbers
            || Names(array.Keys, [.. Ids, .. Values]));
        if (rivals.Count > 1)
        {
            throw file.Fault($"the JSON object has several arrays that could be the rows. Give {Flags(rivals)}.");
        }

        var count = Wording.Count(longest.Rows, longest.Objects > 0 ? "object" : "array");
        file.Warn(
            $"the rows are the {count} under {Wording.Quote(longest.Path)}, "
                + $"which count as its lines.{(arrays.Count > 1 ? " Choose another array with --rows-key." : "")}");
        return longest;
    }

    private static void NotePages(InputFile file, JsonSurvey survey, List<KeyedArray> arrays)
    {
        if (arrays.Any(LooksLikeRows) && !Names(survey.PlainKeys, Ids))
        {
            file.Warn($"each line was read as one row. If each is a page of rows, give {Flags(arrays)}.");
        }
    }

    private static bool LooksLikeRows(KeyedArray array) => Names(array.Keys, [ColumnRole.Person, .. Values]);

    // A plain id is on everything, and so shows nothing.
    private static bool Names(HashSet<string> keys, ColumnRole[] roles) =>
        keys.Select(ColumnRole.Simplify).Any(key => key != "id" && roles.Any(role => role.Rank(key) >= 0));

    private static string Flags(IEnumerable<KeyedArray> arrays) => string.Join(" or ", arrays
        .OrderByDescending(array => array.Rows).Take(5)
        .Select(array => $"--rows-key {Argument(array.Path)} ({Wording.Count(array.Rows, "row")})"));

    private static string Argument(string key) =>
        key.Length > 0 && key.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '_') ? key : $"'{key}'";

    private static InvalidInputException Malformed(InputFile file, long line) =>
        file.Fault(line, "the JSON is malformed or cut short. Save it again.");

    private static InvalidInputException NoRows(InputFile file, JsonSurvey survey, List<KeyedArray> arrays) =>
        file.Fault(survey.IsFollowed && arrays.Count > 0
            ? $"this is several JSON objects. To read the rows of each, give {Flags(arrays)}."
            : "this is one JSON object, not a table. Save its rows as an array, or each on a line of its own. "
                + "In pandas, give orient='records'.");

    private static InvalidInputException NoSuchKey(InputFile file, Encoding encoding, string key)
    {
        var arrays = new JsonSurvey(file, encoding, wanted: null).Arrays.Values;
        var remedy = arrays.Count > 0 ? $"Give {Flags(arrays)}." : "Leave out --rows-key.";
        return file.Fault($"there are no rows under the key {Wording.Quote(key)}. {remedy}");
    }
}
