namespace Ogive.Estimation.Responses;

/// <summary>
/// Persons' answers to items. Immutable, and four bytes to an answer given, however many items went unanswered.
/// Make one with a <see cref="ResponseDataBuilder"/>.
/// </summary>
public sealed class ResponseData
{
    private readonly Response[] responses;
    private readonly int[] starts;
    private readonly double[]? weights;
    private readonly PersonIds personIds;

    internal ResponseData(string[] itemIds, PersonIds personIds, double[]? weights, int[] starts, Response[] responses)
    {
        ItemIds = itemIds.AsReadOnly();
        this.personIds = personIds;
        this.weights = weights;
        this.starts = starts;
        this.responses = responses;
        TotalWeight = weights?.Sum() ?? PersonCount;
    }

    /// <summary>The items, in the order they were first named.</summary>
    public IReadOnlyList<string> ItemIds { get; }

    /// <summary>The number of rows. A row with a weight may stand for many persons.</summary>
    public int PersonCount => starts.Length - 1;

    public int ResponseCount => starts[^1];

    public double TotalWeight { get; }

    public bool HasPersonIds => personIds.Any;

    /// <summary>Whether any row has a weight other than 1.</summary>
    public bool IsWeighted => weights is not null;

    /// <summary>How many answers were left out because the same person answered the same item again later.</summary>
    public int Repeats { get; internal init; }

    /// <summary>Every code that was given to any item, in rising order.</summary>
    internal int[] Codes { get; init; } = [];

    /// <summary>The person's id or, where there is none, the row's number counted from 1.</summary>
    public string PersonId(int person) => personIds.NameOf(person);

    public double Weight(int person) => weights is null ? 1 : weights[person];

    /// <summary>The answers that the person gave, in the order of <see cref="ItemIds"/>, one at most to an item.</summary>
    public ReadOnlySpan<Response> ResponsesOf(int person) => responses.AsSpan(starts[person], starts[person + 1] - starts[person]);
}
