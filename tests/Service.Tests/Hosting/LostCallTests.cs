using Microsoft.Extensions.Time.Testing;
using Ogive.Contracts;
using Ogive.Gateway.Hosting;

namespace Ogive.Service.Tests.Hosting;

public sealed class LostCallTests
{
    [Fact]
    public async Task Only_a_call_that_began_before_a_silo_was_lost_and_stays_silent_is_given_up()
    {
        var time = new FakeTimeProvider();
        var calls = new LostCalls(time);
        var (never, soon, late) = (new TaskCompletionSource(), new TaskCompletionSource(), new TaskCompletionSource());
        var (silent, answered) = (calls.GuardAsync(() => never.Task), calls.GuardAsync(() => soon.Task));

        calls.OnSiloLost();
        var afterwards = calls.GuardAsync(() => late.Task);
        time.Advance(TimeSpan.FromSeconds(1));
        soon.SetResult();
        await answered;
        time.Advance(TimeSpan.FromSeconds(1));
        late.SetResult();

        Assert.Equal(ErrorCode.Unavailable, (await Assert.ThrowsAsync<ServiceException>(() => silent)).Code);
        await afterwards;
    }
}
