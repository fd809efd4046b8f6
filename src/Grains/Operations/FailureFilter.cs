using Microsoft.Extensions.Logging;
using Ogive.Contracts;
using Ogive.Estimation;
using Ogive.Storage.Databases;

namespace Ogive.Grains.Operations;

/// <summary>Turns the failures of the libraries under a grain into the refusals that its callers know.</summary>
internal sealed partial class FailureFilter(ILogger<FailureFilter> logger, TimeProvider time) : IIncomingGrainCallFilter
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    /// <summary>An outage fails every call, so it is logged no more often than this.</summary>
    private static readonly TimeSpan LogPeriod = TimeSpan.FromSeconds(10);

    private long lastLogged;

    public async Task Invoke(IIncomingGrainCallContext context)
    {
        try
        {
            await context.Invoke();
        }
        catch (InvalidInputException refusal)
        {
            throw new ServiceException(ErrorCode.InvalidArgument, refusal.Message);
        }
        catch (Exception failure) when (failure.AndCauses().OfType<StorageUnavailableException>().FirstOrDefault() is { } outage)
        {
            if (lastLogged == 0 || time.GetElapsedTime(lastLogged) > LogPeriod)
            {
                lastLogged = time.GetTimestamp();
                LogOutage(outage.Message);
            }

            // The cause may name the database's host and user, which are the operator's business.
            throw new ServiceException(ErrorCode.Unavailable, "The database is unreachable, full or too busy. Try again shortly.")
            {
                RetryDelay = RetryDelay,
            };
        }
    }

    [LoggerMessage(LogLevel.Error, "Calls are being refused. {Cause}")]
    private partial void LogOutage(string cause);
}
