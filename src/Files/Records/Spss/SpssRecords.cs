using Ogive.Estimation;

namespace Ogive.Files.Records.Spss;

/// <summary>An SPSS system file. A cell is a code, never its label, and is empty if it is declared missing.</summary>
internal sealed class SpssRecords : DecodedRecords
{
    private readonly SpssDictionary dictionary;
    private readonly byte[] slots;
    private readonly Func<string?>[] readers;
    private SpssCases? cases;

    private SpssRecords(InputFile file, SpssDictionary dictionary, string[] names)
        : base(file, names)
    {
        this.dictionary = dictionary;
        slots = new byte[dictionary.CaseBytes];
        readers = [.. dictionary.Variables
            .Select(variable => variable.Width == 0 ? NumberOf(variable) : TextOf(variable))];
    }

    /// <summary>Notes the file's value labels, and returns what starts a pass over it.</summary>
    public static Func<RecordReader> Of(InputFile file)
    {
        try
        {
            var dictionary = new SpssDictionary(file);
            if (dictionary.Variables.Count > FileLimits.MaxColumns)
            {
                throw TooWide(file, line: 1);
            }

            string[] names = [.. dictionary.Variables.Select(variable => dictionary.Encoding.GetString(variable.Name))];
            foreach (var (variable, name) in dictionary.Variables.Zip(names))
            {
                NoteLabels(file, dictionary, variable, name);
                if (variable == dictionary.Weight)
                {
                    file.Warn(
                        $"SPSS weights its cases by {Wording.Quote(name)}. Here that is a column like any other.");
                }
            }

            return () => new SpssRecords(file, dictionary, names);
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw Damaged(file, failure);
        }
    }

    public override void Dispose() => cases?.Dispose();

    protected override bool Decode(string?[] row)
    {
        try
        {
            cases ??= new SpssCases(File, dictionary);
            var hasCase = cases.Read(slots);

            // Cases beyond the declared number are damage too, unless that is 0, as it is until a writer ends.
            SpssDictionary.Require(dictionary.CaseCount <= 0 || hasCase == (Line < dictionary.CaseCount));
            for (var column = 0; hasCase && column < row.Length; column++)
            {
                row[column] = readers[column]();
            }

            return hasCase;
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw Damaged(File, failure);
        }
    }

    private static bool IsDamage(Exception failure) => failure is InvalidDataException or IOException;

    private static InvalidInputException Damaged(InputFile file, Exception failure) =>
        file.Fault("the SPSS file is damaged or cut short. Save or download it again.", failure);

    private static void NoteLabels(InputFile file, SpssDictionary dictionary, SpssVariable variable, string name)
    {
        if (variable.Width > 0)
        {
            return;
        }

        var isMissing = variable.MissingTest(dictionary.IsBigEndian);
        var labels = variable.Labels.Where(label => !isMissing(label.Code)).DistinctBy(label => label.Code)
            .ToDictionary(label => label.Code, label => dictionary.Encoding.GetString(label.Label).Trim());
        if (labels.Count > 0)
        {
            file.ValueLabels[name] = labels;
        }
    }

    private Func<string?> NumberOf(SpssVariable variable)
    {
        var isMissing = variable.MissingTest(dictionary.IsBigEndian);
        var format = variable.NumberFormat();
        return () =>
        {
            var number =
                SpssInput.Number(slots.AsSpan(variable.Slot * SpssDictionary.SlotBytes), dictionary.IsBigEndian);
            return isMissing(number) ? null : format(number);
        };
    }

    private Func<string?> TextOf(SpssVariable variable)
    {
        const int Segment = SpssVariable.SegmentBytes;
        var joined = new byte[variable.Width];
        string[] missing = [.. variable.MissingValues.Select(value => Decoded(value))];
        return () =>
        {
            // Each full segment is followed by one byte of padding.
            for (var at = 0; at < joined.Length; at += Segment)
            {
                var start = (variable.Slot * SpssDictionary.SlotBytes) + at + (at / Segment);
                slots.AsSpan(start, Math.Min(Segment, joined.Length - at)).CopyTo(joined.AsSpan(at));
            }

            var text = Decoded(joined);
            return missing.Contains(text) ? null : text;
        };
    }

    private string Decoded(ReadOnlySpan<byte> padded)
    {
        var text = dictionary.Encoding.GetString(padded.TrimEnd(" \0"u8));

        // SPSS may cut a string in the middle of its last character.
        return !text.AsSpan().TrimEnd('\uFFFD').Contains('\uFFFD') ? text : throw File.Fault(
            Line + 1,
            $"the text {Wording.Quote(text)} is not {dictionary.Encoding.WebName}. Name another with --encoding.");
    }
}
