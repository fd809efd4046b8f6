using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Ogive.Contracts.Banks;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Banks;

internal sealed class BankHandler(IGrainFactory grains) : BankService.BankServiceBase
{
    [Requires(Role.Admin)]
    public override Task<Bank> CreateBank(CreateBankRequest request, ServerCallContext context) =>
        grains.Bank(context.Key(request.Bank?.Name ?? "", "bank.name")).CreateAsync(request.Bank!);

    [Requires(Role.Read)]
    public override Task<Bank> GetBank(GetBankRequest request, ServerCallContext context) => grains.BankWriter(request.Bank, context).GetAsync();

    [Requires(Role.Read)]
    public override Task<ListBanksResponse> ListBanks(ListBanksRequest request, ServerCallContext context) =>
        grains.BankReader(context.Tenant()).ListBanksAsync(request);

    [Requires(Role.Admin)]
    public override Task<Bank> UpdateBank(UpdateBankRequest request, ServerCallContext context) =>
        grains.Bank(context.Key(request.Bank?.Name ?? "", "bank.name")).UpdateAsync(request.Bank!, request.UpdateMask);

    [Requires(Role.Admin)]
    public override async Task<Empty> DeleteBank(DeleteBankRequest request, ServerCallContext context)
    {
        await grains.BankWriter(request.Bank, context).DeleteAsync();
        return new Empty();
    }

    [Requires(Role.Read)]
    public override Task<ListBankItemsResponse> ListBankItems(ListBankItemsRequest request, ServerCallContext context) =>
        grains.BankReader(request.Bank, context).ListItemsAsync(request);

    [Requires(Role.Read)]
    public override Task<ListItemCodingsResponse> ListItemCodings(
        ListItemCodingsRequest request, ServerCallContext context) =>
        grains.BankReader(request.Bank, context).ListCodingsForAsync(context.Caller(), request);

    [Requires(Role.Write)]
    public override async Task<AddItemCodingsResponse> AddItemCodings(
        AddItemCodingsRequest request, ServerCallContext context) =>
        new() { AddedCount = await SetCodingsAsync(request.Bank, request.Codings, replaces: false, context) };

    [Requires(Role.Admin)]
    public override async Task<ReplaceItemCodingsResponse> ReplaceItemCodings(
        ReplaceItemCodingsRequest request, ServerCallContext context) =>
        new() { ChangedCount = await SetCodingsAsync(request.Bank, request.Codings, replaces: true, context) };

    [Requires(Role.Admin)]
    public override Task<Job> RecalibrateBank(RecalibrateBankRequest request, ServerCallContext context) =>
        grains.BankWriter(request.Bank, context).RecalibrateAsync(request.Recalibration);

    [Requires(Role.Admin)]
    public override Task<BankVerification> VerifyBank(VerifyBankRequest request, ServerCallContext context) =>
        grains.BankReader(request.Bank, context).VerifyAsync(request.Bank, context.CancellationToken);

    private Task<int> SetCodingsAsync(
        string bank, IReadOnlyList<ItemCoding> codings, bool replaces, ServerCallContext context)
    {
        var (writer, sound) = (grains.BankWriter(bank, context), CodingMessages.Checked(codings));
        context.Admit(1);
        return writer.SetCodingsAsync(sound, replaces);
    }
}
