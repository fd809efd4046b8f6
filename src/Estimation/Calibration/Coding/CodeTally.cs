using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Calibration.Coding;

/// <summary>How often each item got each raw code, weighted.</summary>
internal sealed class CodeTally
{
    private readonly int[] codes;
    private readonly double[] counts;

    public CodeTally(ResponseData data, Workers workers)
    {
        (codes, Cells) = (data.Codes, new CodeCells(data));
        var parts = new double[Workers.Parts(data.ResponseCount, 100_000 + (8.0 * Cells.Count), Cells.Count)][];
        workers.Split(data.PersonCount, parts.Length, (part, from, to) => parts[part] = Count(data, from, to));
        counts = parts[0];
        for (var part = 1; part < parts.Length; part++)
        {
            Simd.Add(counts, parts[part]);
        }
    }

    public CodeCells Cells { get; }

    public double CountOf(int item, int code) => Array.BinarySearch(codes, code) >= 0 ? counts[Cells.Of(item, code)] : 0;

    /// <summary>The codes that the item got, in rising order.</summary>
    public int[] CodesOf(int item) => Array.FindAll(codes, code => counts[Cells.Of(item, code)] > 0);

    [MethodImpl(Simd.Hot)]
    private double[] Count(ResponseData data, int from, int to)
    {
        var (sums, cells) = (new double[Cells.Count], Cells);
        for (var person = from; person < to; person++)
        {
            var weight = data.Weight(person);
            foreach (var response in data.ResponsesOf(person))
            {
                sums[cells.Of(response)] += weight;
            }
        }

        return sums;
    }
}
