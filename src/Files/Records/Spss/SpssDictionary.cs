using System.Text;

namespace Ogive.Files.Records.Spss;

internal enum SpssCompression
{
    None,
    Bytecode,
    Zlib,
}

/// <summary>All that stands before the cases of a system file (.sav or .zsav).</summary>
internal sealed class SpssDictionary
{
    public const int SlotBytes = 8;

    private const int VariableRecord = 2, LabelsRecord = 3, LabelledRecord = 4, DocumentRecord = 6;
    private const int ExtensionRecord = 7, EndRecord = 999;
    private const int Continuation = -1;
    private const int LayoutCodeAt = 64;
    private const int DateAndLabelBytes = 84;
    private const int DocumentLineBytes = 80;

    private readonly InputFile file;
    private readonly SpssInput input;
    private readonly List<SpssVariable?> slots = [];
    private long labelCount;

    public SpssDictionary(InputFile file)
    {
        this.file = file;
        using var bytes = new BufferedStream(file.Bytes.Open());

        // The layout code is 2 or 3, and so shows the byte order.
        bytes.Position = LayoutCodeAt;
        IsBigEndian = bytes.ReadByte() == 0;
        input = new SpssInput(bytes, IsBigEndian);
        input.Skip(3 + sizeof(int));
        Compression = (SpssCompression)input.Int32();
        var weightSlot = input.Int32();
        CaseCount = input.Int32();
        Bias = input.Double();
        input.Skip(DateAndLabelBytes);

        var extensions = new SpssExtensions(IsBigEndian);
        ReadRecords(extensions);
        DataStart = input.Position + sizeof(int);
        Require(Enum.IsDefined(Compression) && slots.Count > 0 && slots.Count == SlotsNeeded);
        Variables = extensions.Complete([.. slots.OfType<SpssVariable>()]);
        Encoding = extensions.EncodingOf(file);
        Weight = slots.ElementAtOrDefault(weightSlot - 1);
    }

    public bool IsBigEndian { get; }

    public SpssCompression Compression { get; }

    /// <summary>Negative where the writer did not know it.</summary>
    public int CaseCount { get; }

    /// <summary>What is added to a small whole number to pack it into one byte.</summary>
    public double Bias { get; }

    public long DataStart { get; }

    public int CaseBytes => slots.Count * SlotBytes;

    public List<SpssVariable> Variables { get; }

    public Encoding Encoding { get; }

    public SpssVariable? Weight { get; }

    private int SlotsNeeded { get; set; }

    public static void Require(bool isSound)
    {
        if (!isSound)
        {
            throw new InvalidDataException("The file contradicts itself.");
        }
    }

    private static long RoundedUp(long bytes, int unit) => (bytes + unit - 1) / unit * unit;

    private void ReadRecords(SpssExtensions extensions)
    {
        for (int record; (record = input.Int32()) != EndRecord;)
        {
            switch (record)
            {
                case VariableRecord:
                    ReadVariable();
                    break;
                case LabelsRecord:
                    ReadLabels();
                    break;
                case DocumentRecord:
                    input.Skip((long)input.Count() * DocumentLineBytes);
                    break;
                default:
                    Require(record == ExtensionRecord);
                    extensions.Read(input);
                    break;
            }

            if (input.Position > FileLimits.MaxMetadataBytes)
            {
                throw TooManyLabels();
            }
        }
    }

    private void ReadVariable()
    {
        var (width, hasLabel, missing, format) = (input.Int32(), input.Int32(), input.Int32(), input.Int32());
        input.Skip(sizeof(int));
        var name = input.Bytes(SlotBytes).AsSpan().TrimEnd(" \0"u8).ToArray();
        Require(width is >= Continuation and <= SpssVariable.SegmentBytes && missing is >= -3 and <= 3 and not -1);
        Require((width == Continuation) == (slots.Count < SlotsNeeded));
        input.Skip(hasLabel == 0 ? 0 : RoundedUp(input.Count(), sizeof(int)));

        // A negative count stands for a range, and for one more value if it is -3.
        var variable = new SpssVariable(name, slots.Count, width, format);
        variable.MissingRange = missing < 0 ? (input.Double(), input.Double()) : null;
        for (var left = missing < 0 ? -missing - 2 : missing; left > 0; left--)
        {
            variable.MissingValues.Add(input.Bytes(SlotBytes));
        }

        slots.Add(width == Continuation ? null : variable);
        SlotsNeeded += width == Continuation ? 0 : (int)RoundedUp(Math.Max(width, 1), SlotBytes) / SlotBytes;
        if (slots.Count > FileLimits.MaxLineCharacters)
        {
            throw file.Fault(
                $"a case is wider than the limit of {FileLimits.MaxLineCharacters * SlotBytes >> 20} MB. "
                    + "Save it without its long string variables.");
        }
    }

    private void ReadLabels()
    {
        var labels = new List<(double, byte[])>();
        for (var left = input.Count(); left > 0; left--)
        {
            var code = input.Double();
            var length = input.Bytes(1)[0];
            labels.Add((code, input.Bytes(RoundedUp(length + 1, SlotBytes) - 1)[..length]));
            if (labels.Count > FileLimits.MaxValueLabels || input.Position > FileLimits.MaxMetadataBytes)
            {
                throw TooManyLabels();
            }
        }

        Require(input.Int32() == LabelledRecord);
        for (var left = input.Count(); left > 0; left--)
        {
            if ((labelCount += labels.Count) > FileLimits.MaxValueLabels)
            {
                throw TooManyLabels();
            }

            slots.ElementAtOrDefault(input.Int32() - 1)?.Labels.AddRange(labels);
        }
    }

    private Estimation.InvalidInputException TooManyLabels() => file.Fault(
        $"its dictionary is larger than the limit of {FileLimits.MaxMetadataBytes >> 20} MB "
            + $"or {FileLimits.MaxValueLabels:N0} value labels. Save it with fewer variables, or as CSV.");
}
