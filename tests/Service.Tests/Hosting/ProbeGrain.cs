using Ogive.Estimation;
using Ogive.Storage.Databases;

namespace Ogive.Service.Tests.Hosting;

/// <summary>A grain with state and a reminder, as a subject's would have.</summary>
public interface IProbeGrain : IGrainWithStringKey
{
    Task<int> CountAsync();

    Task AddAsync();

    Task RemindAsync();

    Task RefuseAsync();
}

public sealed class ProbeState
{
    public int Count { get; set; }
}

public sealed class ProbeGrain([PersistentState("probe")] IPersistentState<ProbeState> state) : Grain, IProbeGrain, IRemindable
{
    public override Task OnActivateAsync(CancellationToken cancellationToken) =>
        this.GetPrimaryKeyString().EndsWith("/offline", StringComparison.Ordinal)
            ? throw new StorageUnavailableException("The disk is full.", new Npgsql.NpgsqlException("No space."))
            : Task.CompletedTask;

    public Task<int> CountAsync() => Task.FromResult(state.State.Count);

    public Task AddAsync()
    {
        state.State.Count++;
        return state.WriteStateAsync();
    }

    public Task RemindAsync() => this.RegisterOrUpdateReminder("count", TimeSpan.Zero, TimeSpan.FromSeconds(1));

    public Task RefuseAsync() => throw new InvalidInputException("No such column.");

    public Task ReceiveReminder(string reminderName, TickStatus status) => AddAsync();
}
