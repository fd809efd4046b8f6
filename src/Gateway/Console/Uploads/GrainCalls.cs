using Ogive.Contracts;

namespace Ogive.Gateway.Console.Uploads;

internal static class GrainCalls
{
    /// <summary>The call's result, or null where what it asks about is not found.</summary>
    public static async Task<T?> UnlessMissingAsync<T>(this Task<T> call)
        where T : class
    {
        try
        {
            return await call;
        }
        catch (ServiceException refusal) when (refusal.Code == ErrorCode.NotFound)
        {
            return null;
        }
    }
}
