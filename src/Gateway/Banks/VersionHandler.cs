using Grpc.Core;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Banks;

internal sealed class VersionHandler(IGrainFactory grains) : VersionService.VersionServiceBase
{
    [Requires(Role.Admin)]
    public override Task<BankVersion> CreateBankVersion(CreateBankVersionRequest request, ServerCallContext context)
    {
        context.Admit(1);
        return grains.BankWriter(request.Bank, context).ImportVersionAsync(request);
    }

    [Requires(Role.Read)]
    public override Task<BankVersion> GetBankVersion(GetBankVersionRequest request, ServerCallContext context) =>
        grains.BankReader(request.Bank, context).GetVersionAsync(request);

    [Requires(Role.Read)]
    public override Task<ListBankVersionsResponse> ListBankVersions(ListBankVersionsRequest request, ServerCallContext context) =>
        grains.BankReader(request.Bank, context).ListVersionsAsync(request);

    [Requires(Role.Read)]
    public override Task<BankComparison> CompareBankVersions(CompareBankVersionsRequest request, ServerCallContext context) =>
        grains.BankReader(request.Bank, context).CompareAsync(request);

    [Requires(Role.Read)]
    public override Task<BankCurves> GetBankCurves(GetBankCurvesRequest request, ServerCallContext context) =>
        grains.BankReader(request.Bank, context).GetCurvesAsync(request);

    [Requires(Role.Admin)]
    public override Task<BankVersion> PublishBankVersion(PublishBankVersionRequest request, ServerCallContext context) =>
        grains.BankWriter(request.Bank, context).PublishAsync(request.Version);

    [Requires(Role.Admin)]
    public override Task<BankVersion> RollBackBank(RollBackBankRequest request, ServerCallContext context) =>
        grains.BankWriter(request.Bank, context).RollBackAsync(request.FromVersion);
}
