using System.Diagnostics;
using System.Runtime.CompilerServices;
using Xunit;

namespace Ogive.Testing;

public static class Wait
{
    /// <summary>Long enough for a busy machine. Only a failing test waits this long.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>Asks until <paramref name="condition"/> holds, and fails the test if it never does.</summary>
    public static async Task UntilAsync(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var clock = Stopwatch.StartNew();
        for (var pause = 10; !await condition(); pause = Math.Min(2 * pause, 200))
        {
            Assert.True(clock.Elapsed < Patience, $"Waited in vain for: {what}");
            await Task.Delay(pause);
        }
    }
}
