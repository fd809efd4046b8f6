using Ogive.Estimation.Ratings;

namespace Ogive.Storage.Ratings;

/// <summary>A product's row. All beside its posterior is written through a <see cref="CatalogueCommit"/>.</summary>
/// <param name="Sequence">The position in the log of the product's last change.</param>
public sealed record ProductRecord(string Id, long Sequence, ProductState State, string Title = "")
{
    public bool Hidden { get; init; }

    /// <summary>Set until a rating of the product counts again.</summary>
    public bool Deleted { get; init; }

    /// <summary>The product that this id now stands for, which is never a merged one itself.</summary>
    public string? MergedInto { get; init; }

    /// <summary>In ordinal order, each once.</summary>
    public string[] Categories { get; init; } = [];

    /// <summary>Whether lists and rankings show it. A deleted or merged product has no ratings.</summary>
    public bool IsListed => State.Count > 0 && !Hidden;
}
