using System.Text.RegularExpressions;

namespace Ogive.Files.Records;

/// <summary>Splits a row as people type it: spaces may surround a quoted cell, and a quote that encloses no whole cell is text.</summary>
internal sealed class LooseSplitter(string delimiter)
{
    private Regex? cell;

    /// <summary>Whether every quote in the row is where RFC 4180 allows one.</summary>
    public bool IsStrict(ReadOnlySpan<char> row)
    {
        var inside = false;
        for (var at = 0; row[at..].IndexOf('"') is >= 0 and var gap; inside = !inside)
        {
            at += gap + 1;
            var outer = inside ? at : at - 2;
            if ((uint)outer < (uint)row.Length && row[outer] != '"' && row[outer] != delimiter[0])
            {
                return false;
            }
        }

        return !inside;
    }

    /// <summary>Gives the cells, and tells in <paramref name="runsOn"/> whether a line ends outside quotes.</summary>
    public List<string> Split(string row, out bool runsOn)
    {
        var between = delimiter == " " ? " +" : Regex.Escape(delimiter);
        var padding = delimiter == " " ? "" : " *";
        cell ??= new Regex($"""\G(?:{padding}"(?<quoted>(?>[^"]+|"")*)"{padding}|(?<plain>.*?))(?<end>{between}|\z)""", RegexOptions.Singleline);
        var cells = new List<string>();
        runsOn = false;
        for (var match = cell.Match(row); cells.Count <= FileLimits.MaxColumns; match = match.NextMatch())
        {
            var plain = match.Groups["plain"];
            runsOn |= plain.ValueSpan.Contains('\n');
            cells.Add(plain.Success ? plain.Value : match.Groups["quoted"].Value.Replace("\"\"", "\"", StringComparison.Ordinal));
            if (match.Groups["end"].Length == 0)
            {
                break;
            }
        }

        return cells;
    }
}
