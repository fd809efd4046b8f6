using Grpc.Core;
using Ogive.Gateway.Banks;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Populations;

internal sealed class PopulationHandler(IGrainFactory grains) : PopulationService.PopulationServiceBase
{
    [Requires(Role.Read)]
    public override Task<Population> GetPopulation(GetPopulationRequest request, ServerCallContext context) =>
        grains.BankReader(request.Bank, context).GetPopulationAsync(request.Bank);

    [Requires(Role.Write)]
    public override Task<Job> EstimatePopulation(EstimatePopulationRequest request, ServerCallContext context) =>
        grains.BankWriter(request.Bank, context).EstimatePopulationAsync();
}
