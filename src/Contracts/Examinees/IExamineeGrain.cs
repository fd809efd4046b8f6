using Ogive.V1;

namespace Ogive.Contracts.Examinees;

/// <summary>Holds one examinee's posterior, and answers the reads, predictions and watches about it. Keyed as a member of its bank.</summary>
[Alias("ogive.Examinee")]
public interface IExamineeGrain : IGrainWithStringKey
{
    [Alias("Get")]
    Task<Examinee> GetAsync();

    /// <summary>
    /// Returns the examinee, or null if unknown, once it differs from <paramref name="seen"/> or <paramref name="wait"/> has passed.
    /// </summary>
    [Alias("Watch")]
    Task<Examinee?> WatchAsync(Examinee? seen, TimeSpan wait);

    [Alias("Score")]
    Task<ExamineeScore> ScoreAsync(ScoreExamineeRequest request);

    [Alias("Predict")]
    Task<PredictResponsesResponse> PredictAsync([Immutable] string[] items);
}
