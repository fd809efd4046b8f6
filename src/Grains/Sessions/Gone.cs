using Ogive.Contracts;

namespace Ogive.Grains.Sessions;

/// <summary>For calls on a bank, test or session that may have been deleted since it was named.</summary>
internal static class Gone
{
    public static bool IsGone(this ServiceException refusal) => refusal.Code == ErrorCode.NotFound;

    /// <summary>Whether the call found what it was for.</summary>
    public static async Task<bool> IgnoreAsync(Task call)
    {
        try
        {
            await call;
            return true;
        }
        catch (ServiceException refusal) when (refusal.IsGone())
        {
            return false;
        }
    }

    public static async Task<T?> AsNullAsync<T>(Task<T> call)
        where T : class => await IgnoreAsync(call) ? await call : null;
}
