using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;

namespace Ogive.Service.Tests.Releases;

/// <summary>One tenant of simulated data as a release stored it: its SQLite file, its backup, and what the API showed of it.</summary>
internal sealed record StoredRelease(string Version)
{
    public const string Tenant = "sample";

    /// <summary>A pool caught in the middle of a refinement. It is left out of the exports, since its job goes on once it is opened.</summary>
    public const string RefiningPool = "pots";

    /// <summary>The clock reads this when a release is written, and two minutes more when it is opened, so that no session has expired.</summary>
    public static readonly DateTimeOffset WriteTime = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private static readonly string Root = Repository.PathOf("tests/Service.Tests/Releases/Stored");

    public static StoredRelease Current { get; } = new(typeof(StoredRelease).Assembly.GetName().Version.ToString(fieldCount: 3));

    public static IEnumerable<string> Versions => Directory.GetDirectories(Root).Select(Path.GetFileName);

    public string Folder => Path.Combine(Root, Version);

    public string DatabasePath => Path.Combine(Folder, "ogive.db");

    public string BackupPath => Path.Combine(Folder, "sample.ogive");

    /// <summary>Holds the tenant's <c>key</c>, its export as <c>stored</c>, and its export once <c>continued</c>.</summary>
    public string ExpectationsPath => Path.Combine(Folder, "expected.json");

    public JsonNode ReadExpectations() => JsonNode.Parse(File.ReadAllText(ExpectationsPath));

    /// <summary>Gives a host a clock that runs on from <paramref name="start"/>.</summary>
    public static Action<IServiceCollection> ClockFrom(DateTimeOffset start) =>
        services => services.AddSingleton<TimeProvider>(new ShiftedClock(start - DateTimeOffset.UtcNow));

    private sealed class ShiftedClock(TimeSpan shift) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + shift;
    }
}
