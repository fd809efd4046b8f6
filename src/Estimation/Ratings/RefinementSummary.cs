using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Tuning;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings;

/// <summary>The pool-level part of a refinement's result: its model and the sums over its states. Immutable, and a few kilobytes.</summary>
public sealed class RefinementSummary
{
    internal RefinementSummary(PoolRules rules, in Census census, LatentHistogram histogram, TuningScores scores, int sweeps) =>
        (Rules, Census, Histogram, Scores, Sweeps) = (rules, census, histogram, scores, sweeps);

    /// <summary>The refitted model. The engine that adopts it gives it its version.</summary>
    public RatingModel Model => Rules.Model;

    public int Sweeps { get; }

    internal PoolRules Rules { get; }

    internal Census Census { get; }

    internal LatentHistogram Histogram { get; }

    internal TuningScores Scores { get; }

    /// <exception cref="InvalidDataException">The bytes are not a saved summary.</exception>
    public static RefinementSummary Load(ReadOnlySpan<byte> bytes) => Snapshot.Load(bytes, "summary of a refinement", reader =>
    {
        var rules = PoolRules.Read(reader);
        return new RefinementSummary(
            rules,
            Census.Read(reader, rules),
            LatentHistogram.Read(reader, rules.Levels),
            TuningScores.Read(reader),
            reader.ReadInt32());
    });

    public byte[] Save() => Snapshot.Save(writer =>
    {
        Rules.Write(writer);
        Census.Write(writer, Rules);
        Histogram.Write(writer);
        Scores.Write(writer);
        writer.Write(Sweeps);
    });
}
