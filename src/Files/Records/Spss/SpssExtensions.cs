using System.Globalization;
using System.Text;
using Ogive.Files.Sources;

namespace Ogive.Files.Records.Spss;

/// <summary>The later additions to a system file's dictionary: long names, long strings and the encoding.</summary>
internal sealed class SpssExtensions(bool isBigEndian)
{
    private const int Machine = 3, LongNames = 13, LongStrings = 14, EncodingName = 20, LongStringMissing = 22;
    private const int CodePageAt = 7 * sizeof(int);

    // A long string has a segment for each 252 bytes, though a segment holds 255.
    private const int BytesPerSegment = 252;

    private readonly Dictionary<int, byte[]> records = [];

    public void Read(SpssInput input)
    {
        var subtype = input.Int32();
        var length = (long)input.Count() * input.Count();
        if (subtype is Machine or LongNames or LongStrings or EncodingName or LongStringMissing)
        {
            records[subtype] = input.Bytes(length);
        }
        else
        {
            input.Skip(length);
        }
    }

    /// <summary>Gives the variables their full names, and joins the segments of each long string.</summary>
    public List<SpssVariable> Complete(List<SpssVariable> segments)
    {
        var (names, widths) = (Pairs(LongNames), Pairs(LongStrings));
        var variables = new List<SpssVariable>();
        for (var next = 0; next < segments.Count;)
        {
            var variable = segments[next];
            var shortName = Encoding.Latin1.GetString(variable.Name);
            var count = 1;
            if (widths.TryGetValue(shortName, out var written))
            {
                SpssDictionary.Require(
                    short.TryParse(written, CultureInfo.InvariantCulture, out var width) && width > 0);
                count = (width + BytesPerSegment - 1) / BytesPerSegment;
                SpssDictionary.Require(next + count <= segments.Count);
                SpssDictionary.Require(segments.Skip(next).Take(count - 1).All(IsFull));
                variable.Width = Math.Min(width, segments.Skip(next).Take(count).Sum(segment => segment.Width));
            }

            variable.Name = Encoding.Latin1.GetBytes(names.GetValueOrDefault(shortName, shortName));
            variables.Add(variable);
            next += count;
        }

        AddMissingStrings(variables);
        return variables;
    }

    /// <summary>The encoding that the user names, or else the one that the file declares.</summary>
    public Encoding EncodingOf(InputFile file)
    {
        if (file.Options.Encoding is { } named)
        {
            return TextEncoding.Named(file, named);
        }

        var declared = records.TryGetValue(EncodingName, out var name) ? Encoding.Latin1.GetString(name).Trim('\0', ' ')
            : CodePage() is > 4 and var page ? page.ToString(CultureInfo.InvariantCulture)
            : null;
        return declared is null ? TextEncoding.Western : TextEncoding.Find(declared) ?? throw file.Fault(
            $"its encoding, {Wording.Quote(declared)}, is not known. Name it with --encoding, such as windows-1252.");
    }

    private static bool IsFull(SpssVariable segment) => segment.Width == SpssVariable.SegmentBytes;

    // Codes up to 4 say no more than "ASCII", whatever the text is.
    private int CodePage()
    {
        if (!records.TryGetValue(Machine, out var machine))
        {
            return 0;
        }

        var input = new SpssInput(new MemoryStream(machine), isBigEndian);
        input.Skip(CodePageAt);
        return input.Int32();
    }

    // Latin-1 keeps the bytes as they are, for a short name may end in the middle of a character.
    private Dictionary<string, string> Pairs(int subtype)
    {
        var pairs = new Dictionary<string, string>();
        var text = Encoding.Latin1.GetString(records.GetValueOrDefault(subtype, [])).AsSpan();
        foreach (var range in text.Split('\t'))
        {
            var pair = text[range].Trim('\0');
            if (pair.IndexOf('=') is > 0 and var sign)
            {
                pairs[pair[..sign].TrimEnd(' ').ToString()] = pair[(sign + 1)..].ToString();
            }
        }

        return pairs;
    }

    private void AddMissingStrings(List<SpssVariable> variables)
    {
        var record = records.GetValueOrDefault(LongStringMissing, []);
        var input = new SpssInput(new MemoryStream(record), isBigEndian);
        var named = variables.Where(variable => variable.Width > 0)
            .ToLookup(variable => Encoding.Latin1.GetString(variable.Name), StringComparer.OrdinalIgnoreCase);
        while (input.Position < record.Length)
        {
            var variable = named[Encoding.Latin1.GetString(input.Bytes(input.Count()))].FirstOrDefault();
            var (count, length) = (input.Bytes(1)[0], input.Count());
            var lengthBytes = record.AsSpan((int)input.Position - sizeof(int), sizeof(int));
            for (var value = 0; value < count; value++)
            {
                // Some writers repeat the length before each value.
                input.Skip(value > 0 && record.AsSpan((int)input.Position).StartsWith(lengthBytes) ? sizeof(int) : 0);
                var missing = input.Bytes(length);
                variable?.MissingValues.Add(missing);
                SpssDictionary.Require(variable is not { MissingValues.Count: > 6 });
            }
        }
    }
}
