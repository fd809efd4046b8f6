using Ogive.Estimation;
using Ogive.Files;
using Ogive.Files.Codings;
using Ogive.Files.Readings;
using Ogive.Files.Responses;

namespace Ogive.Gateway.Banks.Importing;

/// <summary>Sets the codings by which a file was read against those of its bank.</summary>
public sealed class CodingReview
{
    private readonly TargetBank bank;
    private readonly InputFile file;
    private readonly ResponseEventFile events;
    private readonly Action<string>? warn;

    /// <param name="replaces">Whether the file's codings take the place of those that differ.</param>
    /// <exception cref="InvalidInputException">The file's codes cannot mean what the bank's do.</exception>
    public CodingReview(TargetBank bank, InputFile file, ResponseEventFile events, bool replaces, Action<string>? warn)
    {
        (this.bank, this.file, this.events, this.warn) = (bank, file, events, warn);
        CheckWithheldKeys();
        RequireNoStepsOnBinaryItems();
        Differing = bank.Codings.Differing(events.Codings).FindAll(item => !IsMarkedAlready(item));
        if (Differing.Count > 0)
        {
            Warn(bank.Codings.Contrast(Differing, events.Codings, replaces));
        }

        if (ItemsWhere((item, coding) => bank.Uncoded.Contains(item) && IsRecoded(coding)) is [_, ..] recoded)
        {
            Warn($"the bank has responses to {ItemNames.Of(recoded)} that came as plain codes, and this file is read "
                + $"as \"{events.Codings[recoded[0]]}\". Check that the codes agree.");
        }

        ToStore = [.. NewItems().Concat(replaces ? Differing : []).Select(
            item => KeyValuePair.Create(item, events.Codings[item]))];
    }

    /// <summary>The items that the bank codes otherwise.</summary>
    public List<string> Differing { get; }

    /// <summary>To be stored before the responses, so that an import that is cut off is read alike again.</summary>
    public List<KeyValuePair<string, Coding>> ToStore { get; }

    private static bool IsRecoded(Coding coding) => coding is not { Labels: null, Step: null, Reversed: null };

    private List<string> ItemsWhere(Func<string, Coding, bool> holds) =>
        [.. events.Codings.Where(coding => holds(coding.Key, coding.Value)).Select(coding => coding.Key)];

    private void Warn(string text) => warn?.Invoke($"{file.Name}: {text}");

    private InvalidInputException Fault(string text) => new($"{file.Name}: {text}");

    // The reader has said so, and the bank still needs its key for files of options.
    private bool IsMarkedAlready(string item) =>
        bank.Codings.ByItem[item].Key is not null && events.Codings[item].Key is null && HoldsMarks(item);

    private bool HoldsMarks(string item) => !events.PolytomousItems.Contains(item) && !IsRecoded(events.Codings[item]);

    // A column that nobody has answered says nothing of how its answers will be written.
    private List<string> NewItems()
    {
        var unknown = ItemsWhere((item, _) => !bank.Codings.ByItem.ContainsKey(item));
        var unanswered = unknown.Where(item => events.Codings[item].IsPlain).ToHashSet();
        using var rows = events.Rows().GetEnumerator();
        while (unanswered.Count > 0 && rows.MoveNext())
        {
            unanswered.Remove(rows.Current.Item);
        }

        return unknown.FindAll(item => !unanswered.Contains(item));
    }

    // Without their key, options 1 to 4 would pass for grades, and True for right.
    private void CheckWithheldKeys()
    {
        var keyColumns = file.Reading!.Columns.Where(column => column.KeyColumn is not null).ToList();
        var isKeyedByRow = keyColumns.Exists(column => column.Role != ColumnReading.Values);
        var keyedBeside = keyColumns.Select(column => column.Item ?? column.Name).ToHashSet();
        var withheld = ItemsWhere((item, _) => bank.Codings.Withheld.Contains(item));
        var unkeyed = withheld.FindAll(
            item => events.Codings[item].Key is null && !isKeyedByRow && !keyedBeside.Contains(item));
        if (unkeyed.FindAll(item => !HoldsMarks(item)) is [_, ..] unmarked)
        {
            throw Fault($"{TargetBank.KeyIsWithheld(unmarked)} Import as an admin, or give --answer-key FILE.");
        }

        if (withheld.Count > 0)
        {
            var instead = unkeyed.Count > 0 ? "Its 0s and 1s were read as marks." : "Its own key was used unchecked.";
            Warn($"{TargetBank.KeyIsWithheld(withheld)} {instead}");
        }
    }

    // Half a mark would be coded 1, which the bank takes for right.
    private void RequireNoStepsOnBinaryItems()
    {
        var stepped = ItemsWhere((item, coding) => coding.Step is not null && events.PolytomousItems.Contains(item)
            && bank.Calibrated?.Find(item) is { Categories: 2, Codes: [0, 1] });
        if (stepped.Count > 0)
        {
            throw Fault(
                $"it has partial marks for {ItemNames.Of(stepped)}, which the bank has as wrong or right. "
                + "Round them, or give the item a new id.");
        }
    }
}
