using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Em;

/// <summary>
/// Neighbouring terms whose joint outcomes are tabulated, so that the E-step reads and writes one row for them all. A pattern's row is a
/// number with one digit to a term, the first term's lowest. Where an item can be missing, its digit 0 says so.
/// </summary>
internal sealed class Bundle(int firstRow)
{
    private readonly List<Digit> digits = [];

    public int FirstRow { get; } = firstRow;

    public int Rows { get; private set; } = 1;

    /// <summary>Adds a term, and writes what each of its outcomes adds to the number of a row.</summary>
    public void Add(Term term, bool canBeMissing, Span<int> steps)
    {
        var digit = new Digit(term, canBeMissing ? 1 : 0, Rows);
        digits.Add(digit);
        for (var outcome = 0; outcome < term.Outcomes; outcome++)
        {
            steps[term.FirstOutcome + outcome] = (outcome + digit.First) * Rows;
        }

        Rows *= term.Outcomes + digit.First;
    }

    /// <summary>Writes each pattern's probability at each point of the grid.</summary>
    [MethodImpl(Simd.Hot)]
    public void Tabulate(double[] values, Points grid, AlignedRows table, Span<double> probabilities)
    {
        table[FirstRow].Fill(1);
        foreach (var (term, first, stride) in digits)
        {
            // Downwards, because the rows of digit 0 are those that the others are made from.
            for (var outcome = term.Outcomes - 1; outcome >= 0; outcome--)
            {
                term.Evaluate(term.Of(values), outcome, grid, probabilities, default);
                for (var row = FirstRow; row < FirstRow + stride; row++)
                {
                    Simd.Multiply(table[row + ((outcome + first) * stride)], table[row], probabilities);
                }
            }
        }
    }

    /// <summary>Sums the patterns' expected counts into each outcome's, using up the former.</summary>
    [MethodImpl(Simd.Hot)]
    public void Unbundle(AlignedRows patterns, AlignedRows outcomes)
    {
        for (var place = digits.Count - 1; place >= 0; place--)
        {
            var (term, first, stride) = digits[place];
            for (var outcome = 0; outcome < term.Outcomes; outcome++)
            {
                var counts = outcomes[term.FirstOutcome + outcome];
                var start = FirstRow + ((outcome + first) * stride);
                counts.Clear();
                for (var row = start; row < start + stride; row++)
                {
                    Simd.Add(counts, patterns[row]);
                }

                if (start > FirstRow && place > 0)
                {
                    Simd.Add(patterns.Range(FirstRow, stride), patterns.Range(start, stride));
                }
            }
        }
    }

    private sealed record Digit(Term Term, int First, int Stride);
}
