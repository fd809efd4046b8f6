using System.Text.Json;
using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Tuning;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings;

/// <summary>
/// An immutable snapshot of all that <see cref="Tuner.Tune"/> needs: a few kilobytes of sums, with no rater or product in them.
/// </summary>
public sealed class TuningEvidence
{
    internal TuningEvidence(PoolRules rules, PredictionTally tally, LatentHistogram histogram, TuningScores scores) =>
        (Rules, Tally, Histogram, Scores) = (rules, tally, histogram, scores);

    /// <summary>The version of the model that was in force. Tuning gives the next.</summary>
    public int ModelVersion => Rules.Model.Version;

    /// <summary>The ratings since the evidence before, as they were predicted.</summary>
    public PredictionTally Tally { get; }

    internal PoolRules Rules { get; }

    internal LatentHistogram Histogram { get; }

    internal TuningScores Scores { get; }

    /// <exception cref="InvalidDataException">The bytes are not saved evidence.</exception>
    public static TuningEvidence Load(ReadOnlySpan<byte> bytes) =>
        Snapshot.Load(bytes, "evidence for tuning", reader => Read(reader, PoolRules.Read(reader)));

    public byte[] Save() => Snapshot.Save(writer =>
    {
        Rules.Write(writer);
        Write(writer);
    });

    internal static TuningEvidence Read(BinaryReader reader, PoolRules rules) => new(
        rules,
        JsonSerializer.Deserialize(reader.ReadString(), RatingJson.Default.PredictionTally) ?? throw new JsonException(),
        LatentHistogram.Read(reader, rules.Levels),
        TuningScores.Read(reader));

    internal void Write(BinaryWriter writer)
    {
        writer.Write(JsonSerializer.Serialize(Tally, RatingJson.Default.PredictionTally));
        Histogram.Write(writer);
        Scores.Write(writer);
    }
}
