using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.Contracts.Ratings;
using Ogive.Contracts.Sessions;
using Ogive.Files;

namespace Ogive.Gateway.Errors;

/// <summary>
/// Adds the nearest real name to the refusal of a pool, bank or test that is not there. The names come from one page
/// of the caller's own list, which every role may read, so a refusal reveals and costs no more than that call.
/// </summary>
internal sealed class NameSuggestions(IGrainFactory grains)
{
    public async Task<Exception> AddToAsync(Exception failure, string tenant)
    {
        if (failure is not ServiceException { Missing: { } missing } refusal)
        {
            return failure;
        }

        // The refusal stands whether or not the list can be read.
        var listing = ListAsync(missing, tenant);
        await ((Task)listing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (listing.Exception?.InnerException is ServiceException { Missing.Kind: MissingKind.Bank } noBank
            && missing.Kind == MissingKind.Test)
        {
            return await AddToAsync(noBank, tenant);
        }

        return listing.IsCompletedSuccessfully
            ? new ServiceException(refusal.Code, refusal.Message + Nearest.Hint(missing.Name, await listing))
            : failure;
    }

    private async Task<IEnumerable<string>> ListAsync(MissingResource missing, string tenant)
    {
        switch (missing.Kind)
        {
            case MissingKind.Pool:
                var pools = await grains.PoolReader(tenant).ListPoolsAsync(new() { PageSize = Paging.MaxSize });
                return pools.Pools.Select(pool => pool.Name);
            case MissingKind.Bank:
                var banks = await grains.BankReader(tenant).ListBanksAsync(new() { PageSize = Paging.MaxSize });
                return banks.Banks.Select(bank => bank.Name);
            default:
                var tests = await grains.BankTests(new ResourceKey(tenant, missing.Bank))
                    .ListTestsAsync(new() { Bank = missing.Bank, PageSize = Paging.MaxSize });
                return tests.Tests.Select(test => test.Name);
        }
    }
}
