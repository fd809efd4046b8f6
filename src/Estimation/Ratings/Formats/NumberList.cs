using System.Collections;
using System.Globalization;

namespace Ogive.Estimation.Ratings.Formats;

/// <summary>An immutable copy of some numbers that compares by value, so that a record holding it does too.</summary>
internal sealed class NumberList(IEnumerable<double> numbers) : IReadOnlyList<double>
{
    private readonly double[] _numbers = [.. numbers];

    public int Count => _numbers.Length;

    public double this[int index] => _numbers[index];

    public IEnumerator<double> GetEnumerator() => _numbers.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override bool Equals(object? obj) => obj is NumberList other && _numbers.AsSpan().SequenceEqual(other._numbers);

    public override int GetHashCode() => _numbers.Aggregate(0, HashCode.Combine);

    public override string ToString() => $"[{string.Join(", ", _numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)))}]";
}
