using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Ogive.Grains.Sessions;
using Ogive.Grains.State;
using Ogive.Storage.Databases;
using Ogive.V1;

namespace Ogive.Service.Tests.Sessions;

/// <summary>What sessions leave in the store, and what they do when nobody calls.</summary>
public sealed class SessionStorageTests
{
    [Theory, EachStore]
    public async Task Erasing_an_examinee_takes_their_open_and_ended_sessions_in_every_test(Store store)
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(store), Exam.UpDown(1));
        var longer = await exam.AddTestAsync(new Test { Name = "exit" });
        var ended = await exam.AnswerAsync(await exam.StartAsync("erased/one"), 1);
        var kept = await exam.AnswerAsync(await exam.StartAsync("bob"), 0);
        var open = await longer.AnswerAsync(await longer.StartAsync("erased/one"), 1);
        Assert.Equal(4, (await StoredAsync(exam)).Count(row => row.Contains("erased/one")));

        await exam.Client.Examinees.EraseExamineeAsync(new() { Bank = Exam.Bank, Examinee = "erased/one" });

        await Refused.WithAsync(StatusCode.NotFound, exam.GetAsync(ended));
        await Refused.WithAsync(StatusCode.NotFound, longer.AnswerAsync(open, 1));
        Assert.DoesNotContain(await StoredAsync(exam), row => row.Contains("erased"));
        Assert.Equal(["bob 0=0"], await exam.LogAsync());
        Assert.Equal(kept, await exam.GetAsync(kept));
    }

    [Theory, EachStore]
    public async Task Deleting_a_test_takes_its_sessions_and_counts_and_leaves_their_answers(Store store)
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(store), Exam.UpDown(2));
        await Task.WhenAll(Enumerable.Range(0, 40).Select(examinee => exam.StartAsync($"e{examinee}").ResponseAsync));
        var open = await exam.AnswerAsync(await exam.StartAsync("ann", "s1"), 1);

        await exam.Client.Tests.DeleteTestAsync(new() { Bank = Exam.Bank, Test = exam.Name });

        Assert.Empty(await StoredAsync(exam));
        await Refused.WithAsync(StatusCode.NotFound, exam.AnswerAsync(open, 1));
        await Refused.WithAsync(StatusCode.NotFound, exam.StartAsync());

        await exam.AddTestAsync(new Test { Name = exam.Name, Design = Exam.UpDown(1) });
        await exam.AnswerAsync(await exam.StartAsync("ann", "s1"), 0);
        Assert.Equal(1, (await exam.ExposuresAsync()).SessionCount);
        Assert.Equal(["ann 0=1", "ann 0=0"], await exam.LogAsync());
    }

    [Fact]
    public async Task Deleting_a_bank_takes_its_tests_even_while_sessions_are_starting()
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(), Exam.UpDown(2));
        await exam.AnswerAsync(await exam.StartAsync(), 1);
        var starting = Task.WhenAll(Enumerable.Range(0, 40).Select(examinee => exam.StartAsync($"e{examinee}").ResponseAsync));

        await exam.Client.Banks.DeleteBankAsync(new() { Bank = Exam.Bank });
        await ((Task)starting).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);

        Assert.Empty(await StoredAsync(exam));
    }

    [Theory, EachStore]
    public async Task An_abandoned_session_expires_with_nobody_calling(Store store)
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(store), Exam.UpDown(2));
        await exam.UpdateAsync(new Test { SessionLifetime = TimeSpan.FromMilliseconds(1).ToDuration() });
        var session = await exam.StartAsync();

        await Wait.UntilAsync(async () => (await StoredAsync(exam)).Exists(row => row.Contains("IsSettled = True")));
        Assert.Equal(StopReason.Expired, (await exam.GetAsync(session)).StopReason);
        await Refused.WithAsync(StatusCode.FailedPrecondition, exam.AnswerAsync(session, 1));
    }

    [Fact]
    public async Task After_a_restart_exposures_and_designs_are_kept_and_the_sweeper_delivers_what_a_session_had_not()
    {
        using var folder = new TemporaryFolder();
        await using var database = await SqliteDatabase.OpenAsync(folder.Path);
        Exam exam;
        Session open;
        await using (var host = await TestHost.StartAsync(database))
        {
            exam = await Exam.NewAsync(await host.NewTenantAsync(), new() { MaxExposure = 0.5, Stop = new() { MaxLength = 3 } });
            var started = await exam.StartAsync();
            await exam.UpdateAsync(new Test { Design = new() { Stop = new() { MaxLength = 1 } } }, "design.stop");
            open = await exam.AnswerAsync(started, 1);
        }

        // As if the minutes until the sweeper's visit had passed.
        await database.WriteAsync(connection => connection.ExecuteAsync("UPDATE sessions SET due_time = 0"));
        await using var restarted = await TestHost.StartAsync(database);
        exam = new Exam(exam.Tenant with { Host = restarted });

        await Wait.UntilAsync(async () => await exam.LogAsync() is ["ann 0=1"]);
        Assert.Equal("-1", (await exam.StartAsync("bob")).Question.Item);
        Assert.Equal(3, (await exam.AnswerAsync(open, 1)).Question.Number);
    }

    /// <summary>A line for each of the tenant's stored tests and sessions, and the examinee of each indexed session.</summary>
    private static Task<List<string>> StoredAsync(Exam exam) => exam.Tenant.Database.ReadAsync<List<string>>(async connection =>
    [
        .. await connection.QueryAsync(
            "SELECT state_name, payload FROM grain_states WHERE tenant = @tenant AND state_name IN ('session', 'test', 'test-exposures')",
            row => row.GetString(0) == SessionState.Name ? $"{StateJson.Read<SessionState>(row.GetFieldValue<byte[]>(1))}" : row.GetString(0),
            ("tenant", exam.Tenant.Name)),
        .. await connection.QueryAsync(
            "SELECT examinee FROM sessions WHERE tenant = @tenant", row => row.GetString(0), ("tenant", exam.Tenant.Name)),
    ]);
}
