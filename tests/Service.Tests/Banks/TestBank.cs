using Google.Protobuf.WellKnownTypes;
using Ogive.Client;
using Ogive.Contracts.Banks;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.V1;

namespace Ogive.Service.Tests.Banks;

/// <summary>A tenant's bank named "quiz", and simulated answers to send it.</summary>
internal sealed record TestBank(TestTenant Tenant)
{
    public const string Name = "quiz";

    /// <summary>Twelve 2PL items, q0 to q11, from easy to hard.</summary>
    public static ItemBank Truth { get; } = new(Enumerable.Range(0, 12).Select(
        index => new DifficultyForm(1 + (0.25 * (index % 4)), [-1.65 + (0.3 * index)]).ToItem($"q{index}", ItemModel.TwoParameter)));

    public OgiveClient Client => new(Tenant.Invoker);

    public static async Task<TestBank> NewAsync(Store store = Store.Sqlite, Bank settings = null) =>
        await NewAsync(await TestTenant.NewAsync(store), settings);

    public static async Task<TestBank> NewAsync(TestTenant tenant, Bank settings = null)
    {
        var bank = new TestBank(tenant);
        await bank.Client.Banks.CreateBankAsync(new() { Bank = new Bank(settings ?? new Bank()) { Name = Name } });
        return bank;
    }

    public static ResponseEvent Answer(string examinee, string item, int response, ResponseUse use = default) =>
        new() { EventId = $"{examinee}:{item}", Examinee = examinee, Item = item, Response = response, Use = use };

    /// <summary>Each examinee answers every item, a day apart. Those of odd number are abler by <paramref name="gap"/>.</summary>
    public static List<ResponseEvent> Simulate(int examinees, double gap = 0)
    {
        var random = new SeededRandom(11);
        return
        [
            .. from person in Enumerable.Range(0, examinees)
               let theta = random.NextNormal() + (gap * (person % 2))
               from item in Truth.Items.Index()
               select new ResponseEvent(Answer($"p{person}", item.Item.Id, item.Item.Draw(item.Item.Slope * theta, random.NextUniform())))
               {
                   Time = new Timestamp { Seconds = item.Index * 86_400 },
               },
        ];
    }

    public async Task<IList<EventOutcome>> SubmitAsync(params IEnumerable<ResponseEvent> responses) =>
        (await Client.Responses.SubmitResponsesAsync(new() { Bank = Name, Responses = { responses } })).Outcomes;

    public async Task<BankVersion> PublishAsync(IEnumerable<Item> items) =>
        await Client.Versions.CreateBankVersionAsync(
            new() { Bank = Name, Items = { items.Select(item => item.ToMessage()) }, Publish = true });

    public async Task<Bank> GetAsync() => await Client.Banks.GetBankAsync(new() { Bank = Name });

    public async Task<Examinee> ExamineeAsync(string id) => await Client.Examinees.GetExamineeAsync(new() { Bank = Name, Examinee = id });

    public async Task<IList<Examinee>> ExamineesAsync() =>
        (await Client.Examinees.ListExamineesAsync(new() { Bank = Name, PageSize = 1000 })).Examinees;

    public async Task<IList<BankItem>> ItemsAsync() => (await Client.Banks.ListBankItemsAsync(new() { Bank = Name })).Items;

    public async Task<BankVerification> VerifyAsync() => await Client.Banks.VerifyBankAsync(new() { Bank = Name });
}
