using System.Text.Json.Nodes;
using Ogive.Files.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Gateway.Console.Uploads;

/// <summary>What the readers made of a file. With a <see cref="Problem"/>, nothing of it can be imported.</summary>
internal sealed record UploadReport
{
    public TablePreview? Preview { get; init; }

    public string? Problem { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The ratings, responses, titles, labels or items in it.</summary>
    public long Count { get; init; }

    public long BadRows { get; init; }

    /// <summary>Only for ratings.</summary>
    public RatingCounts? Ratings { get; init; }

    /// <summary>Whether it holds ratings, none of which has a time.</summary>
    public bool Untimed { get; init; }

    public string? FittingScale { get; init; }

    public IReadOnlyCollection<string> PolytomousItems { get; init; } = [];

    /// <summary>How the file was read, as far as the reader got.</summary>
    public JsonObject? Reading { get; init; }

    /// <summary>The reading as the file that <c>--reading</c> takes. Only for sound ratings and responses.</summary>
    public string? SavedReading { get; init; }

    /// <summary>What was read, in a line or two.</summary>
    public string? Summary { get; init; }

    /// <summary>Only for responses.</summary>
    public IReadOnlyList<ItemReport> Items { get; init; } = [];

    /// <summary>How many items the bank codes otherwise than the file does.</summary>
    public int DifferingCodings { get; init; }
}
