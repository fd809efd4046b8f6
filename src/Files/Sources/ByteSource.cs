using System.IO.Compression;
using Ogive.Estimation;

namespace Ogive.Files.Sources;

/// <summary>A file's bytes, unpacked. What it is packed in is told by its first bytes, never by its name.</summary>
internal sealed class ByteSource : IDisposable
{
    private readonly InputFile file;
    private Stream stored;
    private ZipArchiveEntry? onlyEntry;
    private bool gzip;

    // Without this switch a gzip file that was cut short reads as if it ended there.
    static ByteSource() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    public ByteSource(InputFile file, Stream stream)
    {
        this.file = file;
        stored = stream;
        try
        {
            if (!stream.CanSeek)
            {
                Store(stream);
            }

            CheckSize(file, PackedLength = stored.Length);
            Recognise();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Container Container { get; private set; }

    public bool IsWorkbook => Container == Container.Workbook;

    /// <summary>The sheets of an xlsx workbook, as XML.</summary>
    public IReadOnlyList<ZipArchiveEntry> Worksheets { get; private set; } = [];

    /// <summary>The size of the file as it came, against which all that it expands to is measured.</summary>
    public long PackedLength { get; }

    private static ReadOnlySpan<byte> Zip => "PK\x03\x04"u8;

    private static ReadOnlySpan<byte> BinaryWorkbook => [0xD0, 0xCF, 0x11, 0xE0];

    public static void CheckSize(InputFile file, long bytes)
    {
        if (bytes > file.Options.MaxBytes)
        {
            throw file.Fault($"it holds more than the limit of {file.Options.MaxBytes >> 20:N0} MB. Split it.");
        }
    }

    public static InvalidInputException Damaged(InputFile file, Exception damage) =>
        file.Fault("the packed file is damaged or cut short. Save or download it again.", damage);

    public Stream Open()
    {
        if (onlyEntry is { } entry)
        {
            try
            {
                return new UnpackedStream(file, entry.Open(), () => Math.Min(entry.CompressedLength, PackedLength));
            }
            catch (InvalidDataException damage)
            {
                throw Damaged(file, damage);
            }
        }

        var view = new StreamView(stored, file.Options.Cancellation);
        return gzip
            ? new UnpackedStream(file, new GZipStream(view, CompressionMode.Decompress), () => view.Position)
            : view;
    }

    public byte[] Head(int count)
    {
        using var bytes = Open();
        var head = new byte[count];
        return head[..bytes.ReadAtLeast(head, count, throwOnEndOfStream: false)];
    }

    public void Dispose() => stored.Dispose();

    private static bool IsContent(ZipArchiveEntry entry) => entry.Name is not ("" or ['.', ..]);

    private static bool IsUnder(string folder, ZipArchiveEntry entry) =>
        entry.FullName.StartsWith(folder, StringComparison.OrdinalIgnoreCase);

    // The fifth byte of a Parquet file opens a Thrift structure, and tells it from a text that starts with PAR1.
    private static Container ContainerOf(ReadOnlySpan<byte> head) =>
        head.StartsWith(BinaryWorkbook) ? Container.Workbook
        : head.StartsWith("PAR1\u0015"u8) ? Container.Parquet
        : head.StartsWith("$FL2"u8) || head.StartsWith("$FL3"u8) ? Container.Spss
        : Container.Text;

    private void Recognise()
    {
        gzip = Head(2) is [0x1F, 0x8B];

        // Twice, for a workbook is itself a zip archive.
        for (var depth = 0; depth < 2 && !IsWorkbook && Head(Zip.Length).AsSpan().SequenceEqual(Zip); depth++)
        {
            MakeSeekable();
            RecogniseZip();
        }

        if (IsWorkbook || (Container = ContainerOf(Head(8))) == Container.Text)
        {
            return;
        }

        MakeSeekable();
        if (IsWorkbook)
        {
            RequireFitsInMemory(stored.Length);
        }
    }

    private void MakeSeekable()
    {
        if (gzip || onlyEntry is not null)
        {
            Store(Open());
            (gzip, onlyEntry) = (false, null);
        }
    }

    private void RecogniseZip()
    {
        try
        {
            var archive = new ZipArchive(Open());
            var entries = archive.Entries.Where(IsContent).ToList();

            // An entry yields no more than the length it declares, so the declared lengths can be trusted here.
            var declared = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
            UnpackedStream.CheckExpansion(file, PackedLength, (long)Math.Min(declared, 1e18));
            if (entries.Any(entry => IsUnder("xl/", entry)))
            {
                Container = Container.Workbook;
                var held = entries.Where(entry => entry.Name is "sharedStrings.xml" or "styles.xml");
                RequireFitsInMemory(held.Sum(entry => entry.Length));
                Worksheets = entries.FindAll(entry => IsUnder("xl/worksheets/", entry));
                return;
            }

            onlyEntry = entries is [var only] ? only : throw file.Fault(
                ForeignFormat.OfArchive(entries.Select(entry => entry.FullName))
                    ?? $"this zip archive holds {entries.Count} files. Unpack it and name one of them.");
        }
        catch (InvalidDataException damage)
        {
            throw Damaged(file, damage);
        }
    }

    private void RequireFitsInMemory(long bytes)
    {
        if (bytes > FileLimits.MaxWorkbookTextBytes)
        {
            throw file.Fault(
                $"the workbook holds more than the limit of {FileLimits.MaxWorkbookTextBytes >> 20} MB of text. "
                    + "Save it as CSV.");
        }
    }

    private void Store(Stream source)
    {
        using var earlier = stored;
        using var reading = source;
        stored = TemporaryFile.Create();
        var buffer = new byte[1 << 16];
        for (int read; (read = source.Read(buffer)) > 0;)
        {
            file.Options.Cancellation.ThrowIfCancellationRequested();
            CheckSize(file, stored.Position + read);
            stored.Write(buffer, 0, read);
        }
    }
}
