using Ogive.Files.Judging;

namespace Ogive.Files.Tables;

/// <summary>
/// Completes the names of columns that a platform names only by their place beside or under a question.
/// </summary>
internal static class HeaderNames
{
    /// <summary>
    /// Names the columns of a grid by the second row of a header, after their question if they recur.
    /// </summary>
    public static string[] Joined(string[] first, string[] second)
    {
        var (question, names) = ("", (string[])[.. first]);
        for (var column = 0; column < Math.Min(first.Length, second.Length); column++)
        {
            question = first[column] == "" ? question : first[column];
            if (second[column] != "" && (first[column] == "" || first.ElementAtOrDefault(column + 1) == ""))
            {
                var recurs = second.AsSpan().Count(second[column]) > 1;
                names[column] = recurs ? $"{question} {second[column]}" : second[column];
            }
        }

        return names;
    }

    /// <summary>
    /// Turns <c>Why?,1.0</c> into <c>Why?,Why? /1.0</c>, and <c>Why?,Points</c> into <c>Why?,Why? Points</c>.
    /// </summary>
    public static string[] Qualified(string[] header)
    {
        var arePoints = AreNumbersPoints(header);
        var uses = header.CountBy(name => name).ToDictionary();
        bool IsMarkOfPrevious(int column) =>
            uses[header[column]] > 1
            && column > 0
            && uses[header[column - 1]] == 1
            && HeaderWords.IsMark(header[column]);
        string Qualify(string name, int column) =>
            arePoints && Cells.IsNumber(name) ? $"{header[column - 1]} /{name}"
            : IsMarkOfPrevious(column) ? $"{header[column - 1]} {name}"
            : name;
        return [.. header.Select(Qualify)];
    }

    private static bool AreNumbersPoints(string[] header)
    {
        var numbers = Enumerable.Range(0, header.Length).Where(column => Cells.IsNumber(header[column])).ToList();
        bool FollowsAQuestion(int column) =>
            column > 0 && header[column - 1] != "" && !Cells.IsNumber(header[column - 1]);
        if (numbers.Count < 2 || !numbers.TrueForAll(FollowsAQuestion))
        {
            return false;
        }

        var someRecur = numbers.DistinctBy(column => header[column]).Count() < numbers.Count;
        return someRecur || numbers.TrueForAll(column => header[column].Contains('.', StringComparison.Ordinal));
    }
}
