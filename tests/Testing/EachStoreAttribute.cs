using System.Reflection;
using Xunit;
using Xunit.Sdk;
using Xunit.v3;

namespace Ogive.Testing;

public enum Store
{
    Sqlite,
    Postgres,
}

/// <summary>Runs a theory, whose one parameter is a <see cref="Store"/>, on both engines.</summary>
public sealed class EachStoreAttribute : DataAttribute
{
    public override ValueTask<IReadOnlyCollection<ITheoryDataRow>> GetData(MethodInfo testMethod, DisposalTracker disposalTracker) =>
        new([.. Enum.GetValues<Store>().Select(store => new TheoryDataRow<Store>(store))]);

    public override bool SupportsDiscoveryEnumeration() => true;
}
