using Ogive.Contracts.Operations;
using Ogive.Storage.Databases;
using Orleans.Concurrency;

namespace Ogive.Grains.Operations;

[StatelessWorker(maxLocalWorkers: 1)]
[Reentrant]
[GrainType("health")]
internal sealed class HealthGrain(Database database) : Grain, IHealthGrain
{
    public Task CheckAsync() => Schema.RequireCurrentAsync(database);
}
