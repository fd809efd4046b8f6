using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Ogive.V1;

namespace Ogive.Service.Tests.Sessions;

public sealed class SessionTests
{
    [Theory, EachStore]
    public async Task A_session_runs_to_its_length_and_the_bank_then_has_its_answers(Store store)
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(store), new(Exam.UpDown(2)) { Estimator = Estimator.Ml });
        var session = await exam.AnswerEachAsync(await exam.StartAsync(), 1, 0);

        // Right at difficulty 0 and wrong at 1 put ML midway, where each item has information p (1 − p) with p = logistic(0.5).
        Assert.Equal((StopReason.Length, null, 1), (session.StopReason, session.Question, session.BankVersion));
        Assert.Equal(0.5, session.Result.Theta, 1e-6);
        Assert.Equal(1.45864, session.Result.Se, 1e-5);
        Assert.Equal(0.5 + (1.96 * 1.45864), session.Result.Interval.Upper, 1e-3);
        Assert.Equal(55, session.Result.TScore, 1e-5);
        Assert.Equal(["ann 0=1", "ann 1=0"], await exam.LogAsync());
        Assert.Equal(session, await exam.GetAsync(session));
    }

    [Theory, EachStore]
    public async Task An_answer_counts_once_however_often_and_late_it_is_resent(Store store)
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(store), Exam.UpDown(2));
        var first = await exam.StartAsync();
        var replies = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => exam.AnswerAsync(first, 1).ResponseAsync));
        var second = Assert.Single(replies.Distinct());
        var ended = await exam.AnswerAsync(second, 0);

        Assert.Equal(ended, await exam.AnswerAsync(first, 1));
        Assert.Equal(ended, await exam.AnswerAsync(second, 0));
        Assert.Contains("already answered with 1", (await Refused.WithAsync(StatusCode.AlreadyExists, exam.AnswerAsync(first, 0))).Status.Detail);
        Assert.Equal(["ann 0=1", "ann 1=0"], await exam.LogAsync());
        Assert.All((await exam.ExposuresAsync()).Exposures, exposure => Assert.Equal(1, exposure.Count));
    }

    [Fact]
    public async Task Starting_an_id_again_returns_that_session_to_its_own_examinee_only()
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(), Exam.UpDown(3));
        var session = await exam.AnswerAsync(await exam.StartAsync("ann", "s1"), 1);

        Assert.Equal(session, await exam.StartAsync("ann", "s1"));
        await Refused.WithAsync(StatusCode.AlreadyExists, exam.StartAsync("bob", "s1"));
        Assert.Equal(1, (await exam.ExposuresAsync()).SessionCount);
    }

    [Fact]
    public async Task A_refused_answer_leaves_the_session_as_it_was()
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(), new(Exam.UpDown(3)) { SkipPolicy = SkipPolicy.Forbid });
        var session = await exam.StartAsync();
        var request = new AnswerQuestionRequest { Bank = Exam.Bank, Test = exam.Name, Session = session.Id, Item = "0" };

        await Refused.WithAsync(StatusCode.InvalidArgument, exam.Client.Sessions.AnswerQuestionAsync(request));
        await Refused.WithAsync(StatusCode.InvalidArgument, exam.AnswerAsync(session, 2));
        await Refused.WithAsync(StatusCode.InvalidArgument, exam.AnswerAsync(session, null));
        await Refused.WithAsync(
            StatusCode.FailedPrecondition, exam.Client.Sessions.AnswerQuestionAsync(new(request) { Item = "3", Response = 1 }));
        await Refused.WithAsync(StatusCode.FailedPrecondition, exam.UploadAsync(session, ("0", 1)));
        Assert.Equal(session, await exam.GetAsync(session));
        Assert.Equal("1", (await exam.AnswerAsync(session, 1)).Question.Item);
    }

    [Theory]
    [InlineData(SkipPolicy.Replace, 1, "ann 1=1")]
    [InlineData(SkipPolicy.Wrong, 2, "ann 0=0,ann -1=1")]
    public async Task A_skip_reaches_the_bank_as_it_was_scored(SkipPolicy policy, int length, string log)
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(), new(Exam.UpDown(5)) { SkipPolicy = policy });
        var session = await exam.FinishAsync(await exam.AnswerEachAsync(await exam.StartAsync(), null, 1));

        Assert.Equal((StopReason.EndedEarly, length, false), (session.StopReason, session.Result.Length, session.Steps[0].HasResponse));
        Assert.Equal(log.Split(','), await exam.LogAsync());
        Assert.Equal(session, await exam.FinishAsync(session));
    }

    [Fact]
    public async Task The_answers_of_an_open_session_reach_its_examinee_and_are_not_repeated_at_its_end()
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(), Exam.UpDown(2));
        var session = await exam.AnswerAsync(await exam.StartAsync(), 1);
        await Wait.UntilAsync(async () => (await exam.LogAsync()).Length == 1);
        Assert.True((await exam.Client.Examinees.GetExamineeAsync(new() { Bank = Exam.Bank, Examinee = "ann" })).Ability.Mean > 0);

        await exam.AnswerAsync(session, 1);
        Assert.Equal(["ann 0=1", "ann 1=1"], await exam.LogAsync());
    }

    [Fact]
    public async Task An_answer_after_the_time_limit_gets_the_ended_session_and_is_not_counted()
    {
        var exam = await Exam.NewAsync(
            await TestTenant.NewAsync(), new() { Stop = new() { TimeLimit = TimeSpan.FromMilliseconds(20).ToDuration() } });
        var started = await exam.StartAsync();
        await Wait.UntilAsync(() => Task.FromResult(DateTime.UtcNow > started.ExpireTime.ToDateTime()));
        var session = await exam.AnswerAsync(started, 1);

        Assert.Equal((StopReason.TimeLimit, started.ExpireTime, 0), (session.StopReason, session.EndTime, session.Steps.Count));
    }

    [Fact]
    public async Task A_session_keeps_its_version_and_design_and_the_bank_keeps_answers_that_it_can_no_longer_score()
    {
        var likert = Enumerable.Range(-1, 3).Select(b => new ItemParameters { Id = $"{b}", Intercepts = { 1 - b, -1 - b }, Codes = { 1, 2, 3 } });
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(), Exam.UpDown(2), likert);
        var running = await exam.StartAsync();
        await exam.PublishAsync([Exam.Item("new", 1, 0)]);
        await exam.UpdateAsync(new Test { Design = Exam.UpDown(1) });

        var (old, fresh) = (await exam.AnswerEachAsync(running, 3, 2), await exam.AnswerAsync(await exam.StartAsync("bob"), 1));
        Assert.Equal([1, 2, 3], running.Question.Codes);
        Assert.Equal((1, 1, StopReason.Length), (old.BankVersion, old.TestRevision, old.StopReason));
        Assert.Equal((2, 2, StopReason.Length), (fresh.BankVersion, fresh.TestRevision, fresh.StopReason));
        Assert.Equal(["ann 0=3", "ann 1=2", "bob new=1"], await exam.LogAsync());
    }

    [Fact]
    public async Task An_offline_path_is_checked_scored_and_counted_once()
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(), new(Exam.UpDown(2)) { Estimator = Estimator.Ml, MaxSkips = 0 });
        var session = await exam.StartAsync(offline: true);
        Assert.Equal(["-1", "0", "1"], session.Plan.Stages[0].Rungs.Select(rung => rung.Items[0].Id));

        var refusal = await Refused.WithAsync(StatusCode.InvalidArgument, exam.UploadAsync(session, ("0", 1), ("-1", 1)));
        Assert.StartsWith("Step 2 is item '-1', where the plan gives item '1'", refusal.Status.Detail);
        var ended = await exam.UploadAsync(session, ("0", 1), ("1", 0));

        Assert.Equal(0.5, ended.Result.Theta, 1e-6);
        Assert.Equal((StopReason.Length, null), (ended.StopReason, ended.Plan));
        Assert.Equal(ended, await exam.UploadAsync(session, ("0", 1), ("1", 0)));
        await Refused.WithAsync(StatusCode.FailedPrecondition, exam.UploadAsync(session, ("0", 1), ("1", 1)));
        Assert.Equal(["ann 0=1", "ann 1=0"], await exam.LogAsync());
        Assert.Equal([1, 1], (await exam.ExposuresAsync()).Exposures.Select(exposure => exposure.Count));
    }

    [Fact]
    public async Task A_plan_has_no_field_that_could_hold_a_parameter()
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(), Exam.UpDown(10), Exam.Simulated(30));
        Assert.DoesNotMatch(@"\d\.\d", (await exam.StartAsync(offline: true)).Plan.ToString());

        await exam.UpdateAsync(new Test { Design = new() { Selection = ItemSelection.Staircase } });
        await Refused.WithAsync(StatusCode.InvalidArgument, exam.StartAsync(offline: true));
    }

    [Fact]
    public async Task Sessions_are_listed_in_pages_and_by_examinee()
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(), Exam.UpDown(1));
        await exam.AnswerAsync(await exam.StartAsync("ann", "a"), 1);
        await Task.WhenAll(exam.StartAsync("bob", "b").ResponseAsync, exam.StartAsync("ann", "c").ResponseAsync);
        var request = new ListSessionsRequest { Bank = Exam.Bank, Test = exam.Name, PageSize = 2 };

        var page = await exam.Client.Sessions.ListSessionsAsync(request);
        var rest = await exam.Client.Sessions.ListSessionsAsync(new(request) { PageToken = page.NextPageToken });
        Assert.Equal([("a", 1), ("b", 0), ("c", 0)], page.Sessions.Concat(rest.Sessions).Select(session => (session.Id, session.Result.Length)));
        Assert.Equal("", rest.NextPageToken);
        var own = await exam.Client.Sessions.ListSessionsAsync(new(request) { Examinee = "ann" });
        Assert.Equal(["a", "c"], own.Sessions.Select(session => session.Id));
    }

    [Fact]
    public async Task A_session_is_hidden_from_other_tenants_and_closed_to_a_read_key()
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(), Exam.UpDown(2));
        var other = await Exam.NewAsync(await TestTenant.NewAsync(), Exam.UpDown(2));
        var reader = new Exam(await exam.Tenant.WithRoleAsync(Role.Read));
        var session = await exam.StartAsync();

        await Refused.WithAsync(StatusCode.NotFound, other.GetAsync(session));
        await Refused.WithAsync(StatusCode.PermissionDenied, reader.AnswerAsync(session, 1));
        Assert.Equal(session, await reader.GetAsync(session));
    }
}
