using Ogive.Estimation.Items;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Scoring;

/// <summary>Response data read against a bank: items matched by id, and raw codes turned into categories by each item's code map.</summary>
public sealed class BankResponses
{
    private const int IdsInMessage = 3;

    private readonly int[] bankIndexes;

    /// <param name="data">The answers.</param>
    /// <param name="bank">The items. Answers to items that it lacks are left out.</param>
    /// <param name="skipUnknownCodes">Whether a code that its item lacks counts as no answer, instead of being refused.</param>
    /// <exception cref="InvalidInputException">No item is in the bank, or a code is unknown.</exception>
    public BankResponses(ResponseData data, ItemBank bank, bool skipUnknownCodes = false)
    {
        (Data, Bank) = (data, bank);
        bankIndexes = [.. data.ItemIds.Select(bank.IndexOf)];
        UnknownItems = [.. data.ItemIds.Where(id => bank.IndexOf(id) < 0)];
        if (UnknownItems.Count > 0 && UnknownItems.Count == bankIndexes.Length)
        {
            throw new InvalidInputException(
                $"None of the answered items ({Sample(UnknownItems)}) is in the bank ({Sample(bank.Items.Select(item => item.Id))}). "
                + "Ids must match exactly, capitals included.");
        }

        for (var person = 0; person < data.PersonCount; person++)
        {
            MostAnswers = Math.Max(MostAnswers, data.ResponsesOf(person).Length);
            foreach (var response in data.ResponsesOf(person))
            {
                if (bankIndexes[response.Item] is >= 0 and var index && bank[index].CategoryOf(response.Code) < 0)
                {
                    UnknownCodes += skipUnknownCodes ? 1 : throw UnknownCode(person, bank[index], response.Code);
                }
            }
        }
    }

    public ResponseData Data { get; }

    public ItemBank Bank { get; }

    /// <summary>The answered items that the bank lacks.</summary>
    public IReadOnlyList<string> UnknownItems { get; }

    /// <summary>How many answers were left out for their code.</summary>
    public int UnknownCodes { get; }

    /// <summary>The length of buffer that <see cref="AnswersOf"/> needs.</summary>
    public int MostAnswers { get; }

    /// <summary>A person's answers, written into <paramref name="buffer"/>.</summary>
    public ReadOnlySpan<ItemResponse> AnswersOf(int person, Span<ItemResponse> buffer)
    {
        var count = 0;
        foreach (var response in Data.ResponsesOf(person))
        {
            if (bankIndexes[response.Item] is >= 0 and var index && Bank[index].CategoryOf(response.Code) is >= 0 and var category)
            {
                buffer[count++] = new ItemResponse(index, category);
            }
        }

        return buffer[..count];
    }

    private static string Sample(IEnumerable<string> ids) =>
        string.Join(", ", ids.Take(IdsInMessage + 1).Select((id, place) => place < IdsInMessage ? id : "..."));

    private InvalidInputException UnknownCode(int person, Item item, int code) => new(
        $"Person '{Data.PersonId(person)}', item '{item.Id}': the response {code} is not one of the item's codes "
        + $"({string.Join(", ", item.Codes)}). Recode the responses to match the bank, or have unknown codes skipped.");
}
