using Ogive.Files.Judging;
using Ogive.Files.Tables;

namespace Ogive.Files.Codings;

/// <summary>An item as a file has it, before it is coded.</summary>
/// <param name="Id">Its id in the file.</param>
/// <param name="Values">Its answers as they are written.</param>
internal sealed record ItemAnswers(string Id, ValueCounts Values)
{
    /// <summary>Its column in a wide file.</summary>
    public int Column { get; init; } = Columns.None;

    /// <summary>The column that has its key on each row.</summary>
    public int KeyColumn { get; init; } = Columns.None;

    /// <summary>Its key in the file itself.</summary>
    public string? Key { get; init; }

    /// <summary>Whether the file says that these are marks, by their name or by the points possible.</summary>
    public bool AreMarks { get; init; }

    /// <summary>The points possible, wherever the file gives them.</summary>
    public double? Points { get; init; }

    /// <summary>The points possible, where the marks are to be read as shares of them.</summary>
    public double? OutOf { get; init; }

    /// <summary>Whether the platform writes a dash where it gave no marks for no answer.</summary>
    public bool DashIsWrong { get; init; }

    /// <summary>The codes that are known to mean no answer.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>The labels that the container declares for its codes.</summary>
    public IReadOnlyDictionary<double, string>? ValueLabels { get; init; }
}
