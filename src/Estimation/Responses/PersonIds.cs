using System.Globalization;
using System.Runtime.InteropServices;

namespace Ogive.Estimation.Responses;

/// <summary>Persons' ids end to end in one buffer, which takes a third of the memory of as many strings.</summary>
internal sealed class PersonIds
{
    private readonly List<char> text = [];
    private readonly List<int> ends = [];

    public int Count => ends.Count;

    public bool Any => text.Count > 0;

    public void Add(ReadOnlySpan<char> id)
    {
        text.AddRange(id);
        ends.Add(text.Count);
    }

    public ReadOnlySpan<char> TextOf(int person) => CollectionsMarshal.AsSpan(text)[(person == 0 ? 0 : ends[person - 1])..ends[person]];

    /// <summary>The person's id or, where there is none, the person's number counted from 1.</summary>
    public string NameOf(int person) =>
        TextOf(person) is { IsEmpty: false } id ? id.ToString() : (person + 1).ToString(CultureInfo.InvariantCulture);
}
