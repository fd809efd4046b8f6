using Grpc.Core;
using Ogive.V1;
using static Ogive.Service.Tests.Banks.TestBank;

namespace Ogive.Service.Tests.Banks;

public sealed class BankTests
{
    [Theory, EachStore]
    public async Task A_bank_shares_nothing_with_another_tenants_or_a_deleted_one_of_its_name(Store store)
    {
        var (ours, theirs) = (await NewAsync(store), await NewAsync(store));
        await ours.PublishAsync(Truth.Items);
        await ours.SubmitAsync(Answer("ann", "q0", 1));
        await ours.ExamineeAsync("ann");

        await Refused.WithAsync(StatusCode.NotFound, theirs.ExamineeAsync("ann"));
        await Refused.WithAsync(StatusCode.AlreadyExists, NewAsync(ours.Tenant));
        await ours.Client.Banks.DeleteBankAsync(new() { Bank = Name });
        await Refused.WithAsync(StatusCode.NotFound, ours.SubmitAsync(Answer("ann", "q1", 1)));
        await Refused.WithAsync(StatusCode.NotFound, ours.Client.Banks.DeleteBankAsync(new() { Bank = Name }));
        Assert.Empty((await ours.Client.Banks.ListBanksAsync(new())).Banks);
        Assert.Single((await theirs.Client.Banks.ListBanksAsync(new())).Banks);

        await NewAsync(ours.Tenant);
        await Refused.WithAsync(StatusCode.NotFound, ours.ExamineeAsync("ann"));
        await Refused.WithAsync(StatusCode.NotFound, ours.Client.Versions.GetBankVersionAsync(new() { Bank = Name, Version = 1 }));
        Assert.Equal(EventStatus.Accepted, (await ours.SubmitAsync(Answer("ann", "q0", 0))).Single().Status);
    }

    [Fact]
    public async Task An_update_changes_what_it_names_and_nothing_that_the_estimates_rest_on()
    {
        var bank = await NewAsync(settings: new Bank { DisplayName = "Quiz", DriftPerDay = 0.1, PopulationSchedule = new() });
        var banks = bank.Client.Banks;

        var scheduled =
            await banks.UpdateBankAsync(new() { Bank = new() { Name = Name, RecalibrationSchedule = new() { EveryResponses = 9 } } });
        var cleared = await banks.UpdateBankAsync(
            new() { Bank = new() { Name = Name }, UpdateMask = new() { Paths = { "display_name", "population_schedule" } } });

        Assert.Equal(("Quiz", 9, null),
            (scheduled.DisplayName, scheduled.RecalibrationSchedule.EveryResponses, scheduled.PopulationSchedule.Interval));
        Assert.Equal(("", 600, 0.1), (cleared.DisplayName, cleared.PopulationSchedule.Interval.Seconds, cleared.DriftPerDay));
        await Refused.WithAsync(StatusCode.InvalidArgument, banks.UpdateBankAsync(new() { Bank = new() { Name = Name, DriftPerDay = 0.2 } }));
    }

    [Theory]
    [InlineData("""{"name": "a/b"}""")]
    [InlineData("""{"name": "b", "onlineModel": "RESPONSE_MODEL_GRADED"}""")]
    [InlineData("""{"name": "b", "driftPerDay": "NaN"}""")]
    [InlineData("""{"name": "b", "populationSchedule": {"interval": "-5s"}}""")]
    [InlineData("""{"name": "b", "recalibration": {"refitAll": true, "anchorItems": ["q"]}}""")]
    public async Task Impossible_settings_are_refused(string json) => await Refused.WithAsync(
        StatusCode.InvalidArgument,
        new TestBank(await TestTenant.NewAsync()).Client.Banks.CreateBankAsync(new() { Bank = Bank.Parser.ParseJson(json) }));

    [Fact]
    public async Task A_write_key_sends_responses_but_cannot_publish_or_erase()
    {
        var writer = new TestBank(await (await NewAsync()).Tenant.WithRoleAsync(Role.Write));

        Assert.Equal(EventStatus.Accepted, (await writer.SubmitAsync(Answer("ann", "q0", 1))).Single().Status);
        await Refused.WithAsync(StatusCode.PermissionDenied, writer.PublishAsync(Truth.Items));
        await Refused.WithAsync(
            StatusCode.PermissionDenied, writer.Client.Examinees.EraseExamineeAsync(new() { Bank = Name, Examinee = "ann" }));
    }

    [Fact]
    public async Task The_json_api_reaches_the_same_bank()
    {
        var bank = await NewAsync();
        await bank.PublishAsync(Truth.Items);
        await bank.SubmitAsync(Answer("a/b", "q0", 1));
        using var http = bank.Tenant.Http;

        Assert.Equal(await bank.ExamineeAsync("a/b"), Examinee.Parser.ParseJson(
            await http.GetStringAsync("/v1/banks/quiz/examinees:get?examinee=a%2Fb")));
        Assert.Equal(12, BankComparison.Parser.ParseJson(await http.GetStringAsync("/v1/banks/quiz/versions:compare")).UnchangedCount);
        Assert.Single(BankCurves.Parser.ParseJson(await http.GetStringAsync("/v1/banks/quiz/versions/0/curves?items=q1")).Items);
    }
}
