namespace Ogive.Contracts.Sessions;

/// <summary>Names a test. Its grain's key is <c>tenant/bank/test</c>, and a session's adds <c>/session</c>.</summary>
public readonly record struct TestKey(ResourceKey Bank, string Name)
{
    /// <summary>Its name among all its tenant's tests.</summary>
    public string CatalogueName => $"{Bank.Name}/{Name}";

    /// <summary>Reads the key of a test's grain or of one of its sessions'.</summary>
    public static TestKey Parse(string grainKey) => new(ResourceKey.Parse(grainKey), grainKey.Split('/')[2]);

    public override string ToString() => Bank.Member(Name);
}
