using Microsoft.Extensions.DependencyInjection;
using Ogive.Grains.State;
using Ogive.Storage.Databases;
using Orleans.Providers;
using Orleans.Runtime.Hosting;
using Orleans.Storage;

namespace Ogive.Silo.State;

/// <summary>Orleans' ADO.NET storage, taking its turn with the database's other writers and failing as they do.</summary>
internal sealed class GrainStateStore(
    [FromKeyedServices(GrainStateStore.AdoNet)] IGrainStorage storage, Database database, IGrainContextAccessor current) : IGrainStorage
{
    public const string AdoNet = "AdoNet";

    public async Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        grainState.State = await LendAsync(writes: false, grainState, grainState.State, copy => storage.ReadStateAsync(stateName, grainId, copy));

    public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        // The state is serialised within the grain's turn, since an interleaved call may change it while the write waits.
        var json = new BinaryData(StateJson.Write(grainState.State));
        return LendAsync(writes: true, grainState, json, copy => storage.WriteStateAsync(stateName, grainId, copy));
    }

    public async Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        grainState.State = await LendAsync(writes: true, grainState, grainState.State, copy => storage.ClearStateAsync(stateName, grainId, copy));

    /// <summary>Runs the storage on a copy of the state that holds <paramref name="content"/>, and returns what it holds after.</summary>
    private async Task<TCopy?> LendAsync<T, TCopy>(bool writes, IGrainState<T> grainState, TCopy content, Func<IGrainState<TCopy>, Task> work)
    {
        var grain = current.GrainContext;
        var copy = new GrainState<TCopy>(content, grainState.ETag) { RecordExists = grainState.RecordExists };
        try
        {
            await database.LendAsync(writes, () => work(copy));
        }
        catch when (writes)
        {
            // The grain's memory is now ahead of the store, or perhaps level with it. Only reading again can tell.
            grain?.Deactivate(new DeactivationReason(DeactivationReasonCode.ApplicationError, "Its state could not be stored."));
            throw;
        }

        (grainState.ETag, grainState.RecordExists) = (copy.ETag, copy.RecordExists);
        return copy.State;
    }
}

internal static class GrainStateStoreRegistration
{
    public static ISiloBuilder AddGrainStateStore(this ISiloBuilder silo, Database database)
    {
        silo.Services.AddGrainStorage(
            ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME, (services, _) => ActivatorUtilities.CreateInstance<GrainStateStore>(services));
        silo.Services.AddSingleton<IGrainStorageSerializer, Serializer>();
        return silo.AddAdoNetGrainStorage(GrainStateStore.AdoNet, options =>
        {
            options.Invariant = database is SqliteDatabase ? "System.Data.SQLite" : "Npgsql";
            options.DataSource = database.DataSource;
            options.DeleteStateOnClear = true;
        });
    }

    private sealed class Serializer : IGrainStorageSerializer
    {
        public BinaryData Serialize<T>(T? input) => input as BinaryData ?? new BinaryData(StateJson.Write(input));

        public T Deserialize<T>(BinaryData input) => StateJson.Read<T>(input.ToMemory().Span);
    }
}
