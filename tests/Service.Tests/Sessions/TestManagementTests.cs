using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Ogive.V1;

namespace Ogive.Service.Tests.Sessions;

public sealed class TestManagementTests
{
    [Fact]
    public async Task A_test_that_cannot_run_is_not_created()
    {
        var exam = new Exam(await TestTenant.NewAsync());
        var test = new Test { Name = "entry" };
        await Refused.WithAsync(StatusCode.NotFound, exam.AddTestAsync(test));
        await exam.Client.Banks.CreateBankAsync(new() { Bank = new Bank { Name = Exam.Bank } });
        await Refused.WithAsync(StatusCode.FailedPrecondition, exam.AddTestAsync(test));
        await exam.PublishAsync(Exam.Steps);

        Test[] unsound =
        [
            new(test) { Name = "a/b" },
            new(test) { SessionLifetime = new Duration { Seconds = long.MaxValue } },
            new(test) { Design = new() { Selection = (ItemSelection)99 } },
            new(test) { Design = new() { Prior = new() { Sd = -1 } } },
            new(test) { Design = new() { Range = new() { Lowest = double.NaN, Highest = 4 } } },
            new(test) { Design = new() { Stop = new() { TimeLimit = new Duration { Seconds = 1, Nanos = -1 } } } },
            new(test) { Design = new() { ContentShares = { ["algebra"] = 1 } } },
            new(test) { Design = new() { PretestItems = { new PretestItem { Id = "new", Codes = { 0, 9_999 } } } } },
        ];
        await Task.WhenAll(unsound.Select(fault => Refused.WithAsync(StatusCode.InvalidArgument, exam.AddTestAsync(fault))));
        await Refused.WithAsync(StatusCode.InvalidArgument, exam.Client.Tests.CreateTestAsync(new() { Bank = Exam.Bank }));
        await Refused.WithAsync(StatusCode.NotFound, exam.AddTestAsync(new(test) { BankVersion = 2 }));
        Assert.Empty((await exam.Client.Tests.ListTestsAsync(new() { Bank = Exam.Bank })).Tests);

        await exam.AddTestAsync(test);
        await Refused.WithAsync(StatusCode.AlreadyExists, exam.AddTestAsync(test));
    }

    [Fact]
    public async Task An_update_sets_or_clears_the_fields_of_its_mask_and_no_others()
    {
        var design = new TestDesign { MaxExposure = 0.5, ContentShares = { ["g0"] = 1, ["g1"] = 1 }, Stop = new() { MaxLength = 5, Se = 0.3 } };
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(), design, Exam.Simulated(30));
        var changes = new Test { DisplayName = "Ignored", Design = new() { ContentShares = { ["g2"] = 1 }, Stop = new() { MaxLength = 4 } } };

        var updated = await exam.UpdateAsync(changes, "design.content_shares", "design.max_exposure", "design.stop.max_length");
        Assert.Equal(new TestDesign { ContentShares = { ["g2"] = 1 }, Stop = new() { MaxLength = 4, Se = 0.3 } }, updated.Design);
        Assert.Equal(("", 2), (updated.DisplayName, updated.Revision));

        Assert.Equal(new Test(updated) { DisplayName = "Entry" }, await exam.UpdateAsync(new Test { DisplayName = "Entry" }));
        await Refused.WithAsync(StatusCode.InvalidArgument, exam.UpdateAsync(changes, "revision"));
        await Refused.WithAsync(StatusCode.InvalidArgument, exam.UpdateAsync(changes, "design.content_shares.key"));
    }

    [Fact]
    public async Task A_test_that_a_new_version_does_not_fit_says_so_and_can_be_pinned_to_the_old()
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(), new() { ContentShares = { ["g0"] = 1 } }, Exam.Simulated(9));
        await exam.PublishAsync(Exam.Steps);
        Assert.Contains("Content group 'g0'", (await Refused.WithAsync(StatusCode.FailedPrecondition, exam.StartAsync())).Status.Detail);

        await exam.UpdateAsync(new Test { BankVersion = 1 });
        Assert.Equal(1, (await exam.StartAsync()).BankVersion);
    }

    [Fact]
    public async Task Tests_and_exposures_are_listed_in_pages()
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(), Exam.UpDown(2));
        await exam.AddTestAsync(new Test { Name = "exit" });
        await exam.AnswerAsync(await exam.StartAsync(), 1);
        await exam.StartAsync();

        var tests = await exam.Client.Tests.ListTestsAsync(new() { Bank = Exam.Bank, PageSize = 1 });
        var more = await exam.Client.Tests.ListTestsAsync(new() { Bank = Exam.Bank, PageToken = tests.NextPageToken });
        Assert.Equal([("entry", 2L), ("exit", 0L)], tests.Tests.Concat(more.Tests).Select(test => (test.Name, test.SessionCount)));

        var first = await exam.ExposuresAsync(pageSize: 1);
        var second = await exam.ExposuresAsync(pageSize: 1, first.NextPageToken);
        Assert.Equal([("0", 1.0), ("1", 0.5)], first.Exposures.Concat(second.Exposures).Select(exposure => (exposure.Item, exposure.Rate)));
        Assert.Equal("", second.NextPageToken);
    }

    [Fact]
    public async Task The_stateless_call_scores_and_selects_and_stores_nothing()
    {
        var exam = await Exam.NewAsync(await TestTenant.NewAsync(), new());
        var request = new SelectItemsRequest
        {
            Bank = Exam.Bank,
            Design = new() { Estimator = Estimator.Ml },
            Answers = { new Answer { Item = "0", Response = 1 }, new Answer { Item = "1", Response = 0 }, new Answer { Item = "2" } },
            Count = 1,
        };
        var reply = await exam.Client.Tests.SelectItemsAsync(request);

        Assert.Equal(0.5, reply.Result.Theta, 1e-6);
        Assert.Equal(("-1", StopReason.Unspecified, 1), (Assert.Single(reply.NextItems), reply.StopReason, reply.BankVersion));
        Assert.Empty(await exam.LogAsync());

        request.Design.Stop = new() { MaxLength = 2 };
        Assert.Equal(StopReason.Length, (await exam.Client.Tests.SelectItemsAsync(request)).StopReason);
        request.Answers.Add(new Answer { Item = "unknown", Response = 1 });
        await Refused.WithAsync(StatusCode.InvalidArgument, exam.Client.Tests.SelectItemsAsync(request));
    }

    [Fact]
    public void Each_choice_of_the_API_is_the_choice_of_the_same_name_in_the_library()
    {
        static Estimation.Adaptive.TestDesign Read(TestDesign design) => Grains.Sessions.DesignMessages.ToDesign(design);
        Assert.All(System.Enum.GetValues<ItemSelection>()[1..], choice => Assert.Equal(
            $"{choice}", $"{Read(new() { Selection = choice }).Selection}"));
        Assert.All(
            System.Enum.GetValues<Estimator>()[1..], choice => Assert.Equal($"{choice}", $"{Read(new() { Estimator = choice }).Estimator}"));
        Assert.All(System.Enum.GetValues<SkipPolicy>()[1..], choice => Assert.Equal(
            $"{choice}", $"{Read(new() { SkipPolicy = choice }).SkipPolicy}"));
    }
}
