using Ogive.V1;

namespace Ogive.Grains.Sessions;

internal sealed record TestState
{
    public const string Name = "test";

    /// <summary>Null while there is no test.</summary>
    public Test? Test { get; init; }

    /// <summary>The designs of the revisions before the present one, oldest first, for the sessions that started under them.</summary>
    public IReadOnlyList<TestDesign> EarlierDesigns { get; init; } = [];

    public bool IsBeingDeleted { get; init; }
}

internal sealed record ExposureState
{
    public const string Name = "test-exposures";

    public long Sessions { get; init; }

    public Dictionary<string, long> Counts { get; init; } = [];
}
