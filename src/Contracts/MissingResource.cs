namespace Ogive.Contracts;

public enum MissingKind
{
    Pool,
    Bank,
    Test,
}

/// <summary>A name that a tenant has no resource of.</summary>
/// <param name="Bank">The bank in which a test was looked for.</param>
[GenerateSerializer]
[Immutable]
[Alias("ogive.MissingResource")]
public sealed record MissingResource(MissingKind Kind, string Name, string Bank = "");
