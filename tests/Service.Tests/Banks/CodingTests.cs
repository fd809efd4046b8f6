using Grpc.Core;
using Ogive.Client;
using Ogive.V1;
using static Ogive.Service.Tests.Banks.TestBank;

namespace Ogive.Service.Tests.Banks;

public sealed class CodingTests
{
    private const string Paris = """{"key":"Paris","missing":["9"]}""";

    [Theory, EachStore]
    public async Task Adding_keeps_what_an_item_has_and_replacing_does_not(Store store)
    {
        var bank = await NewAsync(store);
        await bank.SubmitAsync(Simulate(2));

        var first = await AddAsync(bank.Client, Of("q1", """{ "missing": ["9"], "key": "Paris" }"""), Of("q2", "{}"));
        var second = await AddAsync(bank.Client, Of("q1", """{"key":"Rome"}"""), Of("q3", """{"step":0.5}"""));
        var replaced = await bank.Client.Banks.ReplaceItemCodingsAsync(
            new() { Bank = Name, Codings = { Of("q1", Paris), Of("q2", """{"key":"é"}""") } });

        Assert.Equal((2, 1, 1), (first.AddedCount, second.AddedCount, replaced.ChangedCount));
        Assert.Equal(
            [Of("q1", Paris), Of("q2", """{"key":"é"}"""), Of("q3", """{"step":0.5}""")], await ListAsync(bank.Client));
        Assert.Empty((await bank.VerifyAsync()).Problems);
    }

    [Theory]
    [InlineData(Role.Read)]
    [InlineData(Role.Write)]
    public async Task Only_an_admin_sees_or_replaces_an_answer_key(Role role)
    {
        var bank = await NewAsync();
        await AddAsync(bank.Client, Of("q1", Paris), Of("q2", """{"step":0.5}"""));
        await bank.PublishAsync(Truth.Items);
        var client = new OgiveClient((await bank.Tenant.WithRoleAsync(role)).Invoker);

        Assert.Equal(
            [new(Of("q1", """{"missing":["9"]}""")) { KeyWithheld = true }, Of("q2", """{"step":0.5}""")],
            await ListAsync(client));
        Assert.DoesNotContain("Paris", $"{await client.Versions.GetBankVersionAsync(new() { Bank = Name })}");
        await Refused.WithAsync(
            StatusCode.PermissionDenied,
            client.Banks.ReplaceItemCodingsAsync(new() { Bank = Name, Codings = { Of("q1", Paris) } }));
    }

    [Fact]
    public async Task A_writer_can_save_a_key_and_learns_none_by_guessing_or_from_a_session()
    {
        var bank = await NewAsync();
        await bank.PublishAsync(Truth.Items);
        await bank.Client.Tests.CreateTestAsync(
            new() { Bank = Name, Test = new() { Name = "t", Design = new() { Stop = new() { MaxLength = 3 } } } });
        var writer = new OgiveClient((await bank.Tenant.WithRoleAsync(Role.Write)).Invoker);

        var saved = await AddAsync(writer, [.. Truth.Items.Select(item => Of(item.Id, Paris))]);
        var right = await AddAsync(writer, Of("q1", Paris));
        var wrong = await AddAsync(writer, Of("q1", """{"key":"Rome"}"""));
        var session = await writer.Sessions.StartSessionAsync(new() { Bank = Name, Test = "t", Examinee = "ann" });

        Assert.Equal((12, right), (saved.AddedCount, wrong));
        Assert.NotNull(session.Question);
        Assert.DoesNotContain("Paris", $"{session}");
    }

    [Theory]
    [InlineData("", "cannot be read")]
    [InlineData("""{"kye":"B"}""", "It may have key, labels")]
    [InlineData("""{"key":"B","step":0.5}""", "a key beside labels or a step")]
    [InlineData("""{"key":"LONG"}""", "longer than 8,192 bytes")]
    public async Task An_unsound_coding_refuses_its_whole_call(string coding, string cause)
    {
        var bank = await NewAsync();

        var refusal = await Refused.WithAsync(
            StatusCode.InvalidArgument,
            AddAsync(bank.Client, Of("q1", "{}"), Of("q2", coding.Replace("LONG", new string('x', 8_192)))));

        Assert.Contains(cause, refusal.Status.Detail);
        Assert.Empty(await ListAsync(bank.Client));
    }

    [Theory, EachStore]
    public async Task Codings_come_in_pages_and_go_with_their_bank(Store store)
    {
        var bank = await NewAsync(store);
        var longest = $$"""{"key":"{{new string('x', 8_182)}}"}""";
        ItemCoding[] codings = [.. Enumerable.Range(100, 401).Select(item => Of(new string('q', 253) + item, longest))];

        await Refused.WithAsync(StatusCode.InvalidArgument, AddAsync(bank.Client, codings));
        await AddAsync(bank.Client, codings[..400]);
        await AddAsync(bank.Client, codings[400..]);

        Assert.Equal(codings, await ListAsync(bank.Client));
        await bank.Client.Banks.DeleteBankAsync(new() { Bank = Name });
        Assert.Empty(await ListAsync((await NewAsync(bank.Tenant)).Client));
    }

    private static ItemCoding Of(string item, string coding) => new() { Item = item, Coding = coding };

    private static async Task<AddItemCodingsResponse> AddAsync(OgiveClient client, params ItemCoding[] codings) =>
        await client.Banks.AddItemCodingsAsync(new() { Bank = Name, Codings = { codings } });

    private static async Task<List<ItemCoding>> ListAsync(OgiveClient client) =>
        await OgiveClient.AllPagesAsync<ItemCoding>(async token =>
        {
            var page = await client.Banks.ListItemCodingsAsync(
                new() { Bank = Name, PageSize = 999, PageToken = token });
            return (page.Codings, page.NextPageToken);
        }).ToListAsync();
}
