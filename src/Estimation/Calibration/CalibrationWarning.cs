namespace Ogive.Estimation.Calibration;

/// <summary>Something about a whole calibration that its user should know.</summary>
/// <param name="Code">One of this type's constants.</param>
/// <param name="Message">The cause and the remedy, fit to show as it is.</param>
public sealed record CalibrationWarning(string Code, string Message)
{
    /// <summary>The cycles ran out before the estimates settled.</summary>
    public const string NotConverged = "not-converged";

    /// <summary>Other estimates fit the data as well as these.</summary>
    public const string NotIdentified = "not-identified";

    /// <summary>A trait has almost no variance, or almost none apart from the other traits.</summary>
    public const string DegenerateTrait = "degenerate-trait";

    /// <summary>Abilities reach past the ends of the quadrature grid.</summary>
    public const string NarrowGrid = "narrow-grid";

    /// <summary>Some persons gave no answer that bears on the fit.</summary>
    public const string EmptyPersons = "empty-persons";

    /// <summary>There are too many parameters for the whole information matrix, so errors come from each item's part of it.</summary>
    public const string ApproximateErrors = "approximate-errors";
}
