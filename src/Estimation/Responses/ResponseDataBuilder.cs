using System.Runtime.InteropServices;

namespace Ogive.Estimation.Responses;

/// <summary>
/// Gathers answers as they are read, as wide rows or as long triples in any order. Where a person answers an item twice, the later
/// answer counts. Not thread-safe.
/// </summary>
public sealed class ResponseDataBuilder
{
    /// <summary>In a wide row, an item that was not answered.</summary>
    public const int Missing = int.MinValue;

    public const int MaxPersons = 100_000_000;
    public const int MaxResponses = 2_000_000_000;

    /// <summary>The greatest weight: sums of weights stay exact and far from overflow.</summary>
    public const double MaxWeight = 1e12;

    private readonly List<string> itemIds = [];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> items = NewIndex();
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> persons = NewIndex();
    private readonly PersonIds personIds = new();
    private readonly List<int> counts = [];
    private readonly ChunkedList<Response> responses = new();
    private readonly bool[] codeSeen = new bool[Response.MaxCode - Response.MinCode + 1];
    private List<double>? weights;

    // Whose each response is. Kept only once they stop arriving person by person, which most files never do.
    private ChunkedList<int>? owners;
    private int latestOwner;
    private int latestNamed = -1;
    private bool built;

    public int ItemCount => itemIds.Count;

    public int PersonCount => counts.Count;

    /// <summary>The index of the item with this id, which is added if it is new.</summary>
    public int Item(ReadOnlySpan<char> id)
    {
        if (!items.TryGetValue(id, out var item))
        {
            RequireRoom(itemIds.Count, Response.MaxItems, "items");
            itemIds.Add(id.ToString());
            items.Dictionary.Add(itemIds[^1], item = itemIds.Count - 1);
        }

        return item;
    }

    /// <summary>The index of the person that this method knows by this id, who is added if new.</summary>
    public int Person(ReadOnlySpan<char> id)
    {
        if (latestNamed >= 0 && id.SequenceEqual(personIds.TextOf(latestNamed)))
        {
            return latestNamed;
        }

        if (!persons.TryGetValue(id, out var person))
        {
            persons[id] = person = AddPerson(id);
        }

        return latestNamed = person;
    }

    /// <summary>
    /// Adds a person with no answers yet, whether or not the id has been seen, and returns the index. The id may be empty.
    /// </summary>
    public int AddPerson(ReadOnlySpan<char> id = default, double weight = 1)
    {
        RequireRoom(counts.Count, MaxPersons, "persons");
        RequireWeight(weight);
        personIds.Add(id);
        counts.Add(0);
        weights?.Add(1);
        SetWeight(counts.Count - 1, weight);
        return counts.Count - 1;
    }

    /// <summary>Sets how many persons a row stands for: a pattern's count, or a sampling weight.</summary>
    public void SetWeight(int person, double weight)
    {
        RequireWeight(weight);
        if (weight != 1 || weights is not null)
        {
            weights ??= [.. Enumerable.Repeat(1.0, counts.Count)];
            weights[person] = weight;
        }
    }

    /// <summary>Adds a new person with one code, or <see cref="Missing"/>, for each item in the order they were added.</summary>
    public int AddRow(ReadOnlySpan<int> codes, ReadOnlySpan<char> id = default, double weight = 1)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(codes.Length, itemIds.Count, nameof(codes));
        var person = AddPerson(id, weight);
        for (var item = 0; item < codes.Length; item++)
        {
            if (codes[item] != Missing)
            {
                Add(person, item, codes[item]);
            }
        }

        return person;
    }

    public void Add(ReadOnlySpan<char> person, ReadOnlySpan<char> item, int code) => Add(Person(person), Item(item), code);

    public void Add(int person, int item, int code)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(item, itemIds.Count);
        RequireRoom(responses.Count, MaxResponses, "responses");
        var response = new Response(item, code);
        ref var count = ref CollectionsMarshal.AsSpan(counts)[person];
        if (person < latestOwner)
        {
            owners ??= OwnersSoFar();
        }

        owners?.Add(person);
        responses.Add(response);
        codeSeen[code - Response.MinCode] = true;
        latestOwner = person;
        count++;
    }

    /// <summary>Hands over what was gathered. The builder cannot be used again.</summary>
    public ResponseData Build()
    {
        RequireUnbuilt();
        built = true;
        persons.Dictionary.Clear();
        persons.Dictionary.TrimExcess();
        var starts = new int[counts.Count + 1];
        for (var person = 0; person < counts.Count; person++)
        {
            starts[person + 1] = starts[person] + counts[person];
        }

        var rows = ResponseRows.Gather(responses, owners, starts);
        responses.Clear();
        owners = null;
        var repeats = ResponseRows.OrderByItem(rows, starts);
        int[] codes = [.. Enumerable.Range(Response.MinCode, codeSeen.Length).Where(code => codeSeen[code - Response.MinCode])];
        return new ResponseData([.. itemIds], personIds, weights?.ToArray(), starts, rows) { Repeats = repeats, Codes = codes };
    }

    private static Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> NewIndex() =>
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    internal static void RequireWeight(double weight)
    {
        if (weight is not (>= 0 and <= MaxWeight))
        {
            throw new InvalidInputException($"The count or weight {weight} cannot be used. Give a number from 0 to {MaxWeight:0e0}.");
        }
    }

    private static InvalidInputException TooMany(int limit, string things) =>
        new($"There are more than {limit:N0} {things}, which is the limit. Split the data or take a sample.");

    private void RequireRoom(int count, int limit, string things)
    {
        RequireUnbuilt();
        if (count >= limit)
        {
            throw TooMany(limit, things);
        }
    }

    private void RequireUnbuilt()
    {
        if (built)
        {
            throw new InvalidOperationException("This builder has handed over its data. Make a new one.");
        }
    }

    private ChunkedList<int> OwnersSoFar()
    {
        var soFar = new ChunkedList<int>();
        for (var person = 0; person < counts.Count; person++)
        {
            for (var given = 0; given < counts[person]; given++)
            {
                soFar.Add(person);
            }
        }

        return soFar;
    }
}
