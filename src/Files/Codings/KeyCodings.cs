using Ogive.Files.Responses;
using Ogive.Files.Tables;

namespace Ogive.Files.Codings;

/// <summary>Gives items their keys, and checks that the keys belong to the answers.</summary>
internal sealed class KeyCodings(InputFile file, List<CodedItem> items)
{
    private const int AnswersToDoubtAKey = 20;

    private readonly IReadOnlyDictionary<string, string>? answerKey = file.Options.AnswerKey;

    /// <param name="saved">An item's coding in the reading that is replayed.</param>
    /// <param name="banked">Its coding in the bank.</param>
    public void Apply(Func<CodedItem, Coding?> saved, Func<CodedItem, Coding?> banked)
    {
        foreach (var item in items)
        {
            var hasKeyColumn = item.Answers.KeyColumn != Columns.None;
            string? Unsaved() => item.Answers.Key ?? (hasKeyColumn ? null : banked(item)?.Key);
            var key = BankItems.Lookup(answerKey, item.Id) ?? (saved(item) is { } replayed ? replayed.Key : Unsaved());
            if (key is null)
            {
                item.Coding = hasKeyColumn ? saved(item) : null;
            }
            else
            {
                var earlier = saved(item) ?? banked(item) ?? Coding.Plain;
                item.Coding = earlier with { Key = key, Labels = null, Step = null };
            }
        }

        RequireSameTest(saved);
        WarnOfRivals("the reading's, which was used", item => item.Answers.Key, saved);
        WarnOfRivals("the bank's, and was used", item => item.Coding?.Key, banked);
        CheckAnswerKey();
        var keyed = items.FindAll(item => item.Coding?.Key is not null);
        if (AreMarkedAlready(keyed))
        {
            keyed.ForEach(item => item.Coding = null);
            return;
        }

        RequireKeysAmongAnswers(keyed);
        RequireKeysOfOptions(keyed);
        if (keyed.Count == 0 && file.Options is { KeyRow: null, Reading: null })
        {
            RequireNoKeyInNames();
        }
    }

    private static bool IsMark(string cell) => cell is "0" or "1" or "0.0" or "1.0" or "0.00" or "1.00";

    private static bool HoldsOnlyMarks(CodedItem item)
    {
        bool IsGap(string cell) => !Cells.TryNumber(cell, out _) || item.Answers.Missing.Contains(cell);
        return item.Profile.Texts.Count == 0
            && item.Answers.Values.Counts.Keys.All(cell => IsMark(cell) || IsGap(cell));
    }

    private static bool IsChosen(CodedItem item)
    {
        var coder = new Coder(new Coding { Key = item.Coding!.Key });
        return item.Answers.Values.Counts.Keys.Any(cell => coder.Code(cell) == 1);
    }

    private void WarnOfRivals(string rival, Func<CodedItem, string?> own, Func<CodedItem, Coding?> other)
    {
        var differing = items.FindAll(item =>
            own(item) is { } key && other(item)?.Key is { } theirs && !WrittenAnswer.IsSame(key, theirs));
        if (differing.Count > 0)
        {
            file.Warn($"its key for {CodedItem.List(differing)} differs from {rival}.");
        }
    }

    // A few keys that differ are the user's corrections.
    private void RequireSameTest(Func<CodedItem, Coding?> saved)
    {
        var both = items.FindAll(item => item.Answers.Key is not null && saved(item)?.Key is not null);
        var differing = both.FindAll(item => !WrittenAnswer.IsSame(item.Answers.Key!, saved(item)!.Key!));
        if (answerKey is null && differing.Count > 1 && differing.Count * 3 > both.Count)
        {
            throw file.Fault(
                $"its key for {CodedItem.List(differing)} differs from the reading's, as another test's would. "
                + "Leave out --reading, or give the key to use with --answer-key FILE.");
        }
    }

    private void CheckAnswerKey()
    {
        if (answerKey is null)
        {
            return;
        }

        var byId = items.ToDictionary(item => item.Id);
        List<string> unknown = [.. answerKey.Keys.Where(id => BankItems.Lookup(byId, id) is null)];
        if (unknown.Count == answerKey.Count && !items.Exists(item => item.IsKeyed))
        {
            throw file.Fault(
                $"none of the answer key's items ({Wording.List(unknown)}) is among its own ({CodedItem.List(items)}). "
                + "Name them alike in both.");
        }

        if (unknown.Count > 0)
        {
            file.Warn($"it has no item for the answer key's {Wording.List(unknown)}.");
        }
    }

    // A bank keeps its key, and the next file may have been marked by whoever exported it.
    private bool AreMarkedAlready(List<CodedItem> keyed)
    {
        var areMarks = keyed.Exists(item => !IsMark(item.Coding!.Key!))
            && keyed.TrueForAll(item => item.Answers.Key is null && HoldsOnlyMarks(item))
            && keyed.Exists(item => item.Profile.Numbers.ContainsKey(0) || !Cells.IsNumber(item.Coding!.Key!))
            && keyed.Exists(item => item.Profile.Given > 0);
        if (areMarks && answerKey is not null)
        {
            throw file.Fault("its answers are all 0 or 1, so they are marked already. Leave out --answer-key.");
        }

        if (areMarks)
        {
            file.Warn("its answers are all 0 or 1, so they were read as marks, and no key was applied.");
        }

        return areMarks;
    }

    private void RequireKeysAmongAnswers(List<CodedItem> keyed)
    {
        var unchosen = keyed.FindAll(item => item.Profile.Given > 0 && !IsChosen(item));
        var answers = unchosen.SelectMany(item => item.Written).Distinct().ToList();
        var isForeign = unchosen.Count > 0
            && unchosen.Count == keyed.Count(item => item.Profile.Given > 0)
            && !keyed.Exists(item => answers.Exists(answer => WrittenAnswer.IsSame(answer, item.Coding!.Key!)));
        bool AreOfAnotherKind() =>
            answers.TrueForAll(Cells.IsNumber) != keyed.TrueForAll(item => Cells.IsNumber(item.Coding!.Key!));
        if (isForeign && (unchosen.Sum(item => item.Profile.Given) >= AnswersToDoubtAKey || AreOfAnotherKind()))
        {
            var example = $"{Wording.Quote(unchosen[0].Coding!.Key)} for {Wording.Quote(unchosen[0].Id)}";
            throw file.Fault(
                $"no answer ({Wording.List(answers)}) is written as its key is, such as {example}. "
                + "Give a key in the answers' own terms with --answer-key FILE.");
        }

        if (unchosen.FindAll(item => item.Profile.Given >= AnswersToDoubtAKey) is [_, ..] doubtful)
        {
            file.Warn($"nobody gave the key's answer to {CodedItem.List(doubtful)}. Check the key.");
        }
    }

    // As in "Q1 (3)" over options 1 to 4. The points possible would be each column's highest.
    private void RequireNoKeyInNames()
    {
        static double? Bracketed(CodedItem item) => item.Id is [.., '(' or '[', >= '1' and <= '9' and var digit, _]
            ? digit - '0'
            : null;
        static bool IsCommonest(CodedItem item) =>
            item.Profile.Numbers.Count > 2 && Bracketed(item) == item.Profile.Numbers.MaxBy(code => code.Value).Key;
        var likely = items.FindAll(item => item.Banked is null && IsCommonest(item));
        var areMost = likely.Count > Math.Max(2, items.Count / 2);
        if (areMost && likely.Exists(item => Bracketed(item) < item.Profile.Highest))
        {
            throw file.Fault(
                $"the number in a name such as {Wording.Quote(likely[0].Id)} is mostly the commonest answer. "
                + "If it is the key, give --answer-key FILE. If the answers are grades, give --key-row none.");
        }
    }

    // Options 1 to 4 that the key forgot would pass for grades.
    private void RequireKeysOfOptions(List<CodedItem> keyed)
    {
        var options = keyed.SelectMany(item => item.Profile.Numbers.Keys).ToHashSet();
        bool HasOptions(CodedItem item) =>
            item.Profile is { IsText: false, Distinct: > 2 } && options.IsSupersetOf(item.Profile.Numbers.Keys);
        bool IsSettled(CodedItem item) =>
            item.Banked is not null
            || file.Options.Reading?.Codings?.ContainsKey(item.Id) == true
            || file.Options.KeptColumns.Contains(item.Id);
        var forgotten = items.FindAll(item => !item.IsKeyed && HasOptions(item) && !IsSettled(item));
        if (forgotten.Count > 0)
        {
            var ids = forgotten.ConvertAll(item => item.Id);
            var flag = Wording.Flag("--keep-columns", file.Options.KeptColumns.Concat(ids));
            throw file.Fault(
                $"the key has no answer for {Wording.List(ids)}, whose numbers are those of the other items' options. "
                + $"Add it to the key, or give {flag} if they are marks.");
        }
    }
}
