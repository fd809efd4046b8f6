using Ogive.Estimation;
using Ogive.Files.Readings;
using Ogive.Files.Records;
using Ogive.Files.Sources;
using Ogive.Files.Tables;

namespace Ogive.Files;

/// <summary>
/// A user's file in whatever form it was saved, which a reader can pass over as often as it needs. Every fault in it is an
/// <see cref="InvalidInputException"/> that names the file. Not thread-safe.
/// </summary>
public sealed class InputFile : IDisposable
{
    public const string StandardInput = "-";

    private readonly HashSet<string> warned = [];
    private Func<RecordReader>? format;
    private List<string>? held;

    private InputFile(string name, ReadOptions options, Func<InputFile, ByteSource> open)
    {
        options = options.Reading?.Under(options) ?? options;

        // Turned over by the records, the table is an ordinary wide one to every reader.
        HasItemsInRows = options.Layout == Layout.ItemsInRows;
        (Name, Options) = (name, HasItemsInRows ? options with { Layout = Layout.Wide } : options);
        BadRows = new BadRows(this);
        Bytes = open(this);
    }

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    public ReadOptions Options { get; }

    /// <summary>Whether it was opened with <see cref="Layout.ItemsInRows"/>. Its options then say wide.</summary>
    public bool HasItemsInRows { get; }

    /// <summary>How many rows were skipped under <see cref="ReadOptions.SkipBadRows"/>.</summary>
    public long BadRowCount => BadRows.Count;

    /// <summary>The top of the table as the latest reader saw it, even if that refused the file. Null if none got so far.</summary>
    public TablePreview? Preview => LatestColumns?.Preview();

    /// <summary>How the latest reader read the table, as far as it got. Null if none got to its columns.</summary>
    public Reading? Reading => LatestColumns is null ? null : Reading.Of(this, LatestColumns);

    internal Columns? LatestColumns { get; set; }

    /// <summary>
    /// The labels of the codes in each column, by its name, where the container declares them. Filled by the first
    /// <see cref="OpenRecords"/>, and without the codes that are declared missing.
    /// </summary>
    internal Dictionary<string, IReadOnlyDictionary<double, string>> ValueLabels { get; } = [];

    internal ByteSource Bytes { get; }

    internal BadRows BadRows { get; }

    /// <summary>Opens a path, or standard input for <c>-</c>.</summary>
    public static InputFile Open(string path, ReadOptions? options = null) =>
        path == StandardInput
            ? From(Console.OpenStandardInput(), "standard input", options)
            : new InputFile(path, options ?? new(), file => new ByteSource(file, OpenPath(path)));

    /// <summary>Takes over a stream. One that cannot seek is first copied to a temporary file.</summary>
    public static InputFile From(Stream stream, string name, ReadOptions? options = null) =>
        new(name, options ?? new(), file => new ByteSource(file, stream));

    /// <summary>Forgets the bad rows of a reader that refused the file, before another tries.</summary>
    public void ForgetBadRows() => BadRows.Restart();

    public void Dispose()
    {
        BadRows.Dispose();
        Bytes.Dispose();
    }

    internal RecordReader OpenRecords() => (format ??= RecordFormat.Of(this))();

    internal InvalidInputException Fault(string cause, Exception? inner = null) => new($"{Name}: {cause}", inner);

    internal InvalidInputException Fault(long line, string cause) => new(Describe(line, cause));

    internal string Describe(long line, string cause) => $"{Name}, line {line}: {cause}";

    internal void RequireRoom(long events, long ids)
    {
        if (events > Options.MaxEvents || ids > Options.MaxIds)
        {
            var limit = ids > Options.MaxIds ? $"{Options.MaxIds:N0} different ids" : $"{Options.MaxEvents:N0} ratings or responses";
            throw Fault($"it holds more than the limit of {limit}. Split it.");
        }
    }

    internal void Warn(string text)
    {
        if (!warned.Add(text))
        {
            return;
        }

        if (held is null)
        {
            Options.Warn?.Invoke($"{Name}: {text}");
        }

        held?.Add(text);
    }

    /// <summary>Says what was read, given how much of what.</summary>
    internal void Tell(string counts) => Options.Tell?.Invoke($"{Name}: {ReadingSummary.Of(Reading!, counts)}");

    /// <summary>Keeps back the warnings of a pass that may prove mistaken.</summary>
    internal void HoldWarnings() => held ??= [];

    /// <summary>Gives out the warnings kept back, or forgets them.</summary>
    internal void ReleaseWarnings(bool areDue)
    {
        var texts = held ?? [];
        held = null;
        warned.ExceptWith(texts);
        texts.FindAll(_ => areDue).ForEach(Warn);
    }

    private static FileStream OpenPath(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, FileOptions.SequentialScan);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "this is a folder. Name a file in it."
                : failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "there is no such file. Check the path."
                : $"the file cannot be opened. {failure.Message}";
            throw new InvalidInputException($"{path}: {cause}", failure);
        }
    }
}
