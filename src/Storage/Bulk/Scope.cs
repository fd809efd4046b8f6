using Npgsql;

namespace Ogive.Storage.Bulk;

/// <summary>The leading columns of a table's key: the tenant, and the id of the pool or bank that owns the row.</summary>
public readonly record struct Scope(string Tenant, long Owner)
{
    /// <summary>The scope of a new pool or bank. Its id is random, so it shares nothing with an earlier one of the same name.</summary>
    public static Scope New(string tenant) => new(tenant, Random.Shared.NextInt64(1, 1L << 47));

    /// <summary>The parameters <c>@tenant</c> and <c>@owner</c>, followed by <paramref name="others"/>.</summary>
    internal (string Name, object? Value)[] And(params ReadOnlySpan<(string Name, object? Value)> others) =>
        [("tenant", Tenant), ("owner", Owner), .. others];

    /// <summary>Adds the tenant and the owner as <c>$1</c> and <c>$2</c>. Unlike names, places spare the driver parsing the statement.</summary>
    internal void AddTo(NpgsqlParameterCollection parameters)
    {
        parameters.Add(new NpgsqlParameter<string> { TypedValue = Tenant });
        parameters.Add(new NpgsqlParameter<long> { TypedValue = Owner });
    }
}
