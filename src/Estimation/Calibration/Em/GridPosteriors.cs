using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Coding;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Em;

/// <summary>Prior times likelihood at the points from <paramref name="From"/> to <paramref name="To"/>; negligible elsewhere.</summary>
/// <param name="From">The first point.</param>
/// <param name="To">One past the last point.</param>
/// <param name="Sum">The sum over those points.</param>
/// <param name="LogScale">The logarithm of a factor that was taken out to prevent underflow.</param>
internal readonly record struct PosteriorWindow(int From, int To, double Sum, double LogScale);

/// <summary>
/// Each person's posterior on the grid, as a product of table rows. In one dimension without guessing, a posterior is log-concave, so once
/// it is negligible at both ends of a panel it is negligible beyond them. Each person's panel is remembered, and checked at every use.
/// </summary>
internal sealed unsafe class GridPosteriors
{
    private const short WholeGrid = -1;
    private const short Logarithms = -2;

    /// <summary>No factor exceeds 1, so where the sum is above this, no point that matters has underflowed.</summary>
    private const double MinSum = 1e-250;

    private readonly AlignedRows table;
    private readonly Workers workers;
    private readonly short[] panels;
    private readonly bool isLogConcave;
    private readonly double negligible;
    private readonly Lock logLock = new();
    private AlignedRows? logTable;
    private volatile bool logsAreCurrent;

    /// <param name="model">The model.</param>
    /// <param name="responses">Its data.</param>
    /// <param name="grid">Points padded to whole panels.</param>
    /// <param name="negligible">The share of a posterior at the end of a panel that is as good as none.</param>
    /// <param name="workers">The threads.</param>
    public GridPosteriors(CalibrationModel model, CodedResponses responses, Points grid, double negligible, Workers workers)
    {
        (Grid, this.negligible, this.workers) = (grid, negligible, workers);
        Answers = new BundledResponses(model, responses, AlignedRows.StrideOf(grid.Length), workers);
        table = new AlignedRows(Answers.Rows, grid.Length);
        panels = new short[responses.Persons.Length];
        panels.AsSpan().Fill(WholeGrid);
        isLogConcave = model.Dimensions == 1
            && !Array.Exists(model.Items, item => item is GuessingTerm || item.Plan.Anchor is { Guessing: > 0 } or { UpperAsymptote: < 1 });
    }

    public Points Grid { get; }

    public BundledResponses Answers { get; }

    public void Tabulate(double[] values)
    {
        logsAreCurrent = false;
        workers.Split(Answers.Bundles.Length, Workers.Parts((double)table.Count * table.Length, 50_000), (_, from, to) =>
        {
            var probabilities = new double[Grid.Length];
            for (var bundle = from; bundle < to; bundle++)
            {
                Answers.Bundles[bundle].Tabulate(values, Grid, table, probabilities);
            }
        });
    }

    /// <summary>Writes the person's posterior to its places in a row as long as the grid.</summary>
    [MethodImpl(Simd.Inline)]
    public PosteriorWindow Of(int person, double* row)
    {
        int from = panels[person], to = from + Panel.Points;
        if (from >= 0)
        {
            var sum = Panel.Multiply(table.Start + from, Answers.Of(person), row + from);
            if (sum > MinSum && Holds(row, from, sum * negligible))
            {
                return new PosteriorWindow(from, to, sum, 0);
            }
        }

        return OnWholeGrid(person, row);
    }

    [MethodImpl(Simd.Inline)]
    private bool Holds(double* row, int from, double little) =>
        (from == 0 || row[from] < little) && (from + Panel.Points >= Grid.Count || row[from + Panel.Points - 1] < little);

    [MethodImpl(Simd.Hot)]
    private PosteriorWindow OnWholeGrid(int person, double* row)
    {
        var answers = Answers.Of(person);
        double sum = 0;
        for (var from = 0; from < Grid.Length && panels[person] != Logarithms; from += Panel.Points)
        {
            sum += Panel.Multiply(table.Start + from, answers, row + from);
        }

        if (!(sum > MinSum))
        {
            panels[person] = Logarithms;
            return ByLogarithms(answers, new Span<double>(row, Grid.Length));
        }

        if (isLogConcave)
        {
            var (little, from) = (sum * negligible, 0);
            for (var next = Simd.Line; next + Panel.Points <= Grid.Length && row[next] < little && row[next] <= row[next + 1]; next += Simd.Line)
            {
                from = next;
            }

            panels[person] = Holds(row, from, little) ? (short)from : WholeGrid;
        }

        if (panels[person] is >= 0 and var panel)
        {
            return new PosteriorWindow(panel, panel + Panel.Points, sum, 0);
        }

        return new PosteriorWindow(0, Grid.Length, sum, 0);
    }

    /// <summary>For a person with so many answers, from about a thousand, that their product underflows.</summary>
    [MethodImpl(Simd.Hot)]
    private PosteriorWindow ByLogarithms(ReadOnlySpan<int> answers, Span<double> row)
    {
        var logs = logsAreCurrent ? logTable! : TakeLogarithms();
        logs[0].CopyTo(row);
        foreach (var offset in answers)
        {
            Simd.Add(row, new ReadOnlySpan<double>(logs.Start + offset, row.Length));
        }

        var peak = Simd.Max(row[..Grid.Count]);
        SimdMath.Exp(row, factor: 1, shift: -peak, limit: 300);
        row[Grid.Count..].Clear();
        return new PosteriorWindow(0, Grid.Length, Simd.Sum(row), peak);
    }

    [MethodImpl(Simd.Hot)]
    private AlignedRows TakeLogarithms()
    {
        lock (logLock)
        {
            logTable ??= new AlignedRows(table.Count, table.Length);
            for (var row = 0; row < table.Count && !logsAreCurrent; row++)
            {
                Span<double> probabilities = table[row], logs = logTable[row];
                for (var point = 0; point < logs.Length; point++)
                {
                    logs[point] = Math.Log(Math.Max(probabilities[point], double.Epsilon));
                }
            }

            logsAreCurrent = true;
            return logTable;
        }
    }
}
