using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Calibration.Coding;

/// <summary>How often each item got each raw code, weighted. The table has a cell for every item and every code in the data.</summary>
internal sealed class CodeTally
{
    /// <summary>The most cells, which bounds the table at 128 MB.</summary>
    private const int MaxCells = 16 << 20;

    private readonly int[] codes;
    private readonly int[] columns = new int[Response.MaxCode - Response.MinCode + 1];
    private readonly double[] counts;

    public CodeTally(ResponseData data, Workers workers)
    {
        codes = data.Codes;
        if ((long)data.ItemIds.Count * codes.Length > MaxCells)
        {
            throw new InvalidInputException(
                $"{data.ItemIds.Count:N0} items with {codes.Length} different codes are too many. Check that the responses are categories.");
        }

        Cells = data.ItemIds.Count * codes.Length;
        for (var column = 0; column < codes.Length; column++)
        {
            columns[codes[column] - Response.MinCode] = column;
        }

        var parts = new double[Workers.Parts(data.ResponseCount, 100_000 + (8.0 * Cells), Cells)][];
        workers.Split(data.PersonCount, parts.Length, (part, from, to) => parts[part] = Count(data, from, to));
        counts = parts[0];
        for (var part = 1; part < parts.Length; part++)
        {
            Simd.Add(counts, parts[part]);
        }
    }

    public int Cells { get; }

    [MethodImpl(Simd.Inline)]
    public int CellOf(int item, int code) => (item * codes.Length) + columns[code - Response.MinCode];

    public double CountOf(int item, int code) => Array.BinarySearch(codes, code) >= 0 ? counts[CellOf(item, code)] : 0;

    /// <summary>The codes that the item got, in rising order.</summary>
    public int[] CodesOf(int item) => Array.FindAll(codes, code => counts[CellOf(item, code)] > 0);

    [MethodImpl(Simd.Hot)]
    private double[] Count(ResponseData data, int from, int to)
    {
        var (sums, columnOf, width) = (new double[Cells], columns, codes.Length);
        for (var person = from; person < to; person++)
        {
            var weight = data.Weight(person);
            foreach (var response in data.ResponsesOf(person))
            {
                sums[(response.Item * width) + columnOf[response.Code - Response.MinCode]] += weight;
            }
        }

        return sums;
    }
}
