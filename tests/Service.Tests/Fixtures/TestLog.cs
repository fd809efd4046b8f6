using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Ogive.Service.Tests.Fixtures;

internal static class TestLog
{
    /// <summary>Prints the cause of a call that failed as INTERNAL. For more, set OGIVE_LOG_LEVEL.</summary>
    public static IServiceCollection AddTestLog(this IServiceCollection services) => services.AddLogging(logging => logging
        .AddSimpleConsole()
        .SetMinimumLevel(Enum.Parse<LogLevel>(Environment.GetEnvironmentVariable("OGIVE_LOG_LEVEL") ?? "None", ignoreCase: true))
        .AddFilter("Ogive", LogLevel.Error));
}
