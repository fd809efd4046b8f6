using Ogive.Contracts;
using Ogive.Estimation.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Messages;

/// <summary>The API's name for each of the library's choices about a pool.</summary>
internal static class PoolEnums
{
    public static (PoolPreset Api, RatingPreset Library)[] Presets { get; } =
    [
        (PoolPreset.Auto, RatingPreset.Auto),
        (PoolPreset.WengCoad, RatingPreset.WengCoad),
        (PoolPreset.WengCoadDynamic, RatingPreset.WengCoadDynamic),
    ];

    public static (RatingForm Api, ModelForm Library)[] Forms { get; } = [(RatingForm.Ordinal, ModelForm.Ordinal), (RatingForm.Muraki, ModelForm.Muraki)];

    public static (RatingLink Api, LinkFunction Library)[] Links { get; } =
        [(RatingLink.Probit, LinkFunction.Probit), (RatingLink.Logistic, LinkFunction.Logistic)];

    public static (DriftUnit Api, DriftClock Library)[] Drifts { get; } =
    [
        (DriftUnit.Off, DriftClock.Off),
        (DriftUnit.PerRating, DriftClock.PerRating),
        (DriftUnit.PerDay, DriftClock.PerDay),
        (DriftUnit.Mixed, DriftClock.Mixed),
    ];

    public static (ModelMethod Api, RatingMethod Library)[] Methods { get; } =
        [(ModelMethod.Plain, RatingMethod.Plain), (ModelMethod.Robust, RatingMethod.Robust)];

    public static (AlertState Api, BurstState Library)[] AlertStates { get; } =
    [
        (AlertState.Open, BurstState.Open),
        (AlertState.Dismissed, BurstState.Dismissed),
        (AlertState.Upheld, BurstState.Upheld),
        (AlertState.Lapsed, BurstState.Lapsed),
    ];

    /// <summary>The library's value, or null for the API's "unspecified".</summary>
    public static TLibrary? Read<TApi, TLibrary>(this (TApi Api, TLibrary Library)[] pairs, TApi value, string field)
        where TApi : struct, Enum
        where TLibrary : struct, Enum =>
        Enum.IsDefined(value)
            ? pairs.Where(pair => pair.Api.Equals(value)).Select(pair => (TLibrary?)pair.Library).FirstOrDefault()
            : throw ServiceException.Invalid(field, $"{value} is not known to this server. Give one of {string.Join(", ", pairs.Select(pair => pair.Api))}.");

    public static TApi Show<TApi, TLibrary>(this (TApi Api, TLibrary Library)[] pairs, TLibrary value)
        where TLibrary : struct, Enum =>
        pairs.First(pair => pair.Library.Equals(value)).Api;
}
