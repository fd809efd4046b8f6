using Ogive.Contracts.Events;
using Ogive.Estimation.Ratings;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Messages;

/// <summary>Shows raters, products and predictions as the API's messages, under a pool's present model.</summary>
internal static class PosteriorMessages
{
    public static Product Show(this PoolView view, ProductRecord record)
    {
        var product = new Product
        {
            Id = record.Id,
            Title = record.Title,
            Count = record.State.Count,
            Quality = view.QualityOf(record.State).ToMessage(),
            Sequence = record.Sequence,
            ModelVersion = view.Model.Version,
            Categories = { record.Categories },
            Hidden = record.Hidden,
        };
        if (record.State.MeanRating(view.Settings.Scale) is not { } mean)
        {
            return product;
        }

        var probabilities = new double[view.Settings.Scale.Levels];
        view.StarProbabilities(record.State, probabilities);
        var (lower, upper) = view.StarsInterval(record.State);
        product.MeanRating = mean;
        product.Stars = view.Stars(record.State);
        product.StarsInterval = new Interval { Lower = lower, Upper = upper };
        product.StarProbabilities.Add(probabilities);
        return product;
    }

    public static Rater Show(this PoolView view, RaterRecord record) => new()
    {
        Id = record.Id,
        Count = record.State.Count,
        Leniency = view.LeniencyOf(record.State).ToMessage(),
        Discrimination = view.DiscriminationOf(record.State).ToMessage(),
        Noise = view.NoiseOf(record.State),
        Excluded = record.Excluded,
    };

    public static Prediction Predict(this PoolView view, RaterRecord rater, string product, in ProductState state)
    {
        var scale = view.Settings.Scale;
        var probabilities = new double[scale.Levels];
        view.Predict(rater.State, state, probabilities);
        return new Prediction
        {
            Rater = rater.Id,
            Product = product,
            Probabilities = { probabilities },
            ExpectedRating = probabilities.Select((probability, level) => probability * scale.ValueOf(level)).Sum(),
            UnknownRater = rater.State.Count == 0,
            UnknownProduct = state.Count == 0,
        };
    }

    /// <summary>Shows an entry that moved its product.</summary>
    public static ProductStep Show(this PoolView view, LogEntry entry)
    {
        var sign = view.Mirrored ? -1 : 1;
        var quality = entry.Quality.GetValueOrDefault();
        return new ProductStep
        {
            Sequence = entry.Sequence,
            Time = EventFields.ToTimestamp(entry.Happened),
            Cause = entry.Kind switch
            {
                EntryKind.Retracted => StepCause.Retraction,
                EntryKind.Suspended => StepCause.Exclusion,
                EntryKind.Restored => StepCause.Reinstatement,
                EntryKind.Reweighted or EntryKind.LeftOut => StepCause.Alert,
                _ => entry.Previous is null ? StepCause.Rating : StepCause.ReRating,
            },
            Rater = entry.Rater,
            Rating = view.Settings.Scale.ValueOf(entry.Level),
            Quality = (quality with { Mean = sign * quality.Mean }).ToMessage(),
            Shift = sign * entry.Shift.GetValueOrDefault(),
        };
    }
}
