using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Coding;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Calibration.Em;

/// <summary>Each person's answers as rows of the bundles' table. Row 0 is the latent distribution, and is not listed.</summary>
internal sealed class BundledResponses
{
    /// <summary>The most patterns of a bundle. More mean fewer rows to a person, but a table that outgrows the processor's cache.</summary>
    private const int MaxPatterns = 128;

    /// <summary>A pattern is tabulated in every cycle, which pays only where about this many persons share it.</summary>
    private const int PersonsToAPattern = 32;

    /// <summary>An item that fewer of the persons answered stays alone: it would seldom share a row with its neighbours.</summary>
    private const double MinShareAnswering = 0.25;

    private readonly int[] bundleStarts;
    private readonly int[] steps;
    private readonly int[] starts;
    private readonly int[] lengths;
    private readonly int[] offsets;

    public BundledResponses(CalibrationModel model, CodedResponses responses, int stride, Workers workers)
    {
        (bundleStarts, steps) = (new int[model.Outcomes], new int[model.Outcomes]);
        Bundles = Gather(model, responses);
        Rows = Bundles[^1].FirstRow + Bundles[^1].Rows;
        (starts, lengths) = (new int[responses.Persons.Length], new int[responses.Persons.Length]);
        offsets = GC.AllocateUninitializedArray<int>(MakeRoom(responses));
        var digits = responses.ByCell(outcome => new Digit(bundleStarts[outcome] * stride, steps[outcome] * stride));
        workers.Split(starts.Length, Workers.Parts(responses.Count, 100_000), (_, from, to) => Pack(responses, digits, from, to));
    }

    public Bundle[] Bundles { get; }

    /// <summary>The rows of the table.</summary>
    public int Rows { get; }

    /// <summary>At most this many rows are listed, over all persons.</summary>
    public int Count => offsets.Length;

    /// <summary>Where each of the person's rows starts in a table of the given stride.</summary>
    [MethodImpl(Simd.Inline)]
    public ReadOnlySpan<int> Of(int person) => offsets.AsSpan(starts[person], lengths[person]);

    private Bundle[] Gather(CalibrationModel model, CodedResponses responses)
    {
        var limit = Math.Min(MaxPatterns, responses.Persons.Length / PersonsToAPattern);
        List<Bundle> bundles = [new Bundle(0)];
        bundles[0].Add(model.Latent, canBeMissing: false, steps);
        var isOpen = false;
        foreach (var item in model.Items)
        {
            var share = item.Plan.Responses / responses.TotalWeight;
            var isCommon = share >= MinShareAnswering;
            var canBeMissing = isCommon && !responses.EveryoneAnswered(item);
            if (!isOpen || !isCommon || bundles[^1].Rows * (item.Outcomes + (canBeMissing ? 1 : 0)) > limit)
            {
                bundles.Add(new Bundle(bundles[^1].FirstRow + bundles[^1].Rows));
            }

            bundles[^1].Add(item, canBeMissing, steps);
            bundleStarts.AsSpan(item.FirstOutcome, item.Outcomes).Fill(bundles[^1].FirstRow);
            isOpen = isCommon;
        }

        return [.. bundles];
    }

    [MethodImpl(Simd.Hot)]
    private int MakeRoom(CodedResponses responses)
    {
        var total = 0;
        for (var person = 0; person < starts.Length; person++)
        {
            starts[person] = total;
            total += Math.Min(responses.AnswersOf(person).Length, Bundles.Length - 1);
        }

        return total;
    }

    [MethodImpl(Simd.Hot)]
    private void Pack(CodedResponses responses, Digit[] digits, int from, int to)
    {
        for (var person = from; person < to; person++)
        {
            lengths[person] = Pack(responses.AnswersOf(person), responses.Cells, digits, offsets.AsSpan(starts[person]));
        }
    }

    [MethodImpl(Simd.Hot | MethodImplOptions.NoInlining)]
    private static int Pack(ReadOnlySpan<Response> answers, CodeCells cells, Digit[] digits, Span<int> rows)
    {
        int count = 0, bundle = 0, row = 0;
        foreach (var answer in answers)
        {
            var digit = digits[cells.Of(answer)];
            if (digit.Bundle > bundle)
            {
                if (bundle > 0)
                {
                    rows[count++] = row;
                }

                row = bundle = digit.Bundle;
            }

            row += digit.Step;
        }

        rows[count] = row;
        return count + 1;
    }

    /// <summary>
    /// Where an answer's bundle starts in the table, and how much further the answer puts the row. Zeros if it is out of the fit.
    /// </summary>
    private readonly record struct Digit(int Bundle, int Step);
}
