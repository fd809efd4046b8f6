using System.Runtime.ExceptionServices;
using Ogive.Estimation;
using Ogive.Estimation.Items;
using Ogive.Files;
using Ogive.Files.Responses;

namespace Ogive.Gateway.Banks.Importing;

/// <summary>One reading of a file of responses. It keeps back what it has to say, as another may replace it.</summary>
internal sealed class ReadingPass : IDisposable
{
    private readonly List<Action> said = [];

    /// <summary>Reads the file to its end, on this thread.</summary>
    public ReadingPass(Func<ReadOptions, InputFile> open, ReadOptions options, ItemBank? held, bool keepsLeadingPerson)
    {
        File = open(options with
        {
            Warn = text => said.Add(() => options.Warn?.Invoke(text)),
            Tell = text => said.Add(() => options.Tell?.Invoke(text)),
        });
        try
        {
            Events = ResponseEventFile.Read(File, held, keepsLeadingPerson);
        }
        catch (InvalidInputException refusal)
        {
            Refusal = refusal;
        }
        catch
        {
            File.Dispose();
            throw;
        }
    }

    public InputFile File { get; }

    /// <summary>Null if the file was refused.</summary>
    public ResponseEventFile? Events { get; }

    public InvalidInputException? Refusal { get; }

    /// <summary>Makes this the reading that counts: gives out its warnings and summary, and then any refusal.</summary>
    public ResponseEventFile Adopt()
    {
        said.ForEach(say => say());
        if (Refusal is not null)
        {
            ExceptionDispatchInfo.Throw(Refusal);
        }

        return Events!;
    }

    public void Dispose()
    {
        Events?.Dispose();
        File.Dispose();
    }
}
