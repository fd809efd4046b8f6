using System.Runtime.CompilerServices;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Calibration.Coding;

/// <summary>
/// The layout of a table with a cell for every item and every code in the data. A value type, so that a loop over millions of
/// responses keeps it in registers.
/// </summary>
internal readonly struct CodeCells
{
    /// <summary>Bounds a table of counts at 128 MB.</summary>
    private const int MaxCells = 16 << 20;

    private readonly int[] columns = new int[Response.MaxCode - Response.MinCode + 1];
    private readonly int width;

    public CodeCells(ResponseData data)
    {
        width = data.Codes.Length;
        if ((long)data.ItemIds.Count * width > MaxCells)
        {
            throw new InvalidInputException(
                $"{data.ItemIds.Count:N0} items with {width} different codes are too many. Check that the responses are categories.");
        }

        Count = data.ItemIds.Count * width;
        for (var column = 0; column < width; column++)
        {
            columns[data.Codes[column] - Response.MinCode] = column;
        }
    }

    public int Count { get; }

    /// <summary>The code must be one that the data have.</summary>
    [MethodImpl(Simd.Inline)]
    public int Of(int item, int code) => (item * width) + columns[code - Response.MinCode];

    [MethodImpl(Simd.Inline)]
    public int Of(Response response) => Of(response.Item, response.Code);
}
