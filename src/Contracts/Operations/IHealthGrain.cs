namespace Ogive.Contracts.Operations;

/// <summary>Answers on whichever silo the call reaches first.</summary>
[Alias("ogive.Health")]
public interface IHealthGrain : IGrainWithIntegerKey
{
    /// <summary>Fails, with the cause, unless the database answers and has a schema that this version can run on.</summary>
    [Alias("Check")]
    Task CheckAsync();
}
