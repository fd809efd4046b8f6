using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Ogive.Contracts;
using Ogive.Contracts.Sessions;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Sessions;

internal sealed class TestHandler(IGrainFactory grains) : TestService.TestServiceBase
{
    [Requires(Role.Admin)]
    public override Task<Test> CreateTest(CreateTestRequest request, ServerCallContext context) =>
        Named(request.Bank, request.Test, context).CreateAsync(request.Test);

    [Requires(Role.Read)]
    public override Task<Test> GetTest(GetTestRequest request, ServerCallContext context) =>
        grains.Test(context.TestKey(request.Bank, request.Test)).GetAsync();

    [Requires(Role.Read)]
    public override Task<ListTestsResponse> ListTests(ListTestsRequest request, ServerCallContext context) =>
        grains.BankTests(context.Key(request.Bank, "bank")).ListTestsAsync(request);

    [Requires(Role.Admin)]
    public override Task<Test> UpdateTest(UpdateTestRequest request, ServerCallContext context) =>
        Named(request.Bank, request.Test, context).UpdateAsync(request.Test, request.UpdateMask);

    [Requires(Role.Admin)]
    public override async Task<Empty> DeleteTest(DeleteTestRequest request, ServerCallContext context)
    {
        await grains.Test(context.TestKey(request.Bank, request.Test)).DeleteAsync();
        return new Empty();
    }

    [Requires(Role.Read)]
    public override Task<ListExposuresResponse> ListExposures(ListExposuresRequest request, ServerCallContext context) =>
        grains.Test(context.TestKey(request.Bank, request.Test)).ListExposuresAsync(request);

    [Requires(Role.Read)]
    public override Task<SelectItemsResponse> SelectItems(SelectItemsRequest request, ServerCallContext context) =>
        grains.BankTests(context.Key(request.Bank, "bank")).SelectItemsAsync(request);

    private ITestGrain Named(string bank, Test? test, ServerCallContext context) =>
        grains.Test(context.TestKey(bank, Names.Require(test?.Name ?? "", "test.name")));
}
