using System.CommandLine;
using Ogive.Cli.Terminal;
using Ogive.Files;
using Ogive.Files.Codings;

namespace Ogive.Cli.Input;

/// <summary>The flags that say how written answers become codes.</summary>
internal sealed class CodingFlags
{
    private readonly Option<string> answerKey =
        Flag.Of<string>("--answer-key", "FILE", "A file of items and their right answers.");

    private readonly Option<string> keyRow =
        Flag.Of<string>("--key-row", "ID", "The id on the row that holds the key, or none.");

    private readonly Option<string[]> categories =
        Flag.Of<string[]>("--categories", "A,B,...", "The labels of a scale, lowest first. Repeat for each scale.");

    private readonly Option<string> reverse = Flag.Of<string>(
        "--reverse", "ITEMS", "Items whose scale runs the other way: ids, first..last, prefix* or places such as 1-5.");

    private readonly Option<BlankMeaning?> blank = Choices.Option<BlankMeaning>(
        "--blank", "What an empty answer is. Default: wrong under a key, and otherwise missing.");

    public CodingFlags(Command command) => command.With(answerKey, keyRow, categories, reverse, blank);

    public string? AnswerKeyPath(ParseResult parsed) => parsed.GetValue(answerKey);

    /// <param name="options">The options so far.</param>
    /// <param name="parsed">The command line.</param>
    /// <param name="open">Opens the answer key.</param>
    public ReadOptions Apply(ReadOptions options, ParseResult parsed, Func<string, InputFile> open)
    {
        using var key = AnswerKeyPath(parsed) is { } path ? open(path) : null;
        return options with
        {
            AnswerKey = key is null ? null : AnswerKeyFile.Read(key),
            KeyRow = parsed.GetValue(keyRow),
            Categories = [.. (parsed.GetValue(categories) ?? []).Select(CategoryList.Parse)],
            Reverse = parsed.GetValue(reverse),
            Blank = parsed.GetValue(blank),
        };
    }
}
