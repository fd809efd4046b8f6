using Grpc.Core;
using Ogive.Client;
using Ogive.Estimation.Numerics;
using Ogive.V1;

namespace Ogive.Service.Tests.Sessions;

/// <summary>One test on one bank, with short names for the calls that examinees make.</summary>
internal sealed record Exam(TestTenant Tenant, string Name = "entry")
{
    public const string Bank = "maths";

    /// <summary>Rasch items named for their difficulties, −3 to 3.</summary>
    public static IEnumerable<ItemParameters> Steps => Enumerable.Range(-3, 7).Select(b => Item($"{b}", 1, b));

    public OgiveClient Client => new(Tenant.Invoker, RetryPolicy.None);

    public static ItemParameters Item(string id, double a, double b, string group = "") =>
        new() { Id = id, Slope = a, Intercepts = { -a * b }, Group = group };

    /// <summary>Simulated 2PL items with log a ~ N(0, 0.3²) and b ~ N(0, 1), dealt into content groups g0 to g2.</summary>
    public static ItemParameters[] Simulated(int items)
    {
        var random = new SeededRandom(1);
        return [.. Enumerable.Range(0, items).Select(
            index => Item($"i{index}", Math.Exp(0.3 * random.NextNormal()), random.NextNormal(), $"g{index % 3}"))];
    }

    /// <summary>A draw from the 2PL model that depends on the seed and the item, and not on the order of asking.</summary>
    public static int Respond(ItemParameters[] truth, string item, double ability, int seed)
    {
        var index = Array.FindIndex(truth, known => known.Id == item);
        var chance = 1 / (1 + Math.Exp(-((truth[index].Slope * ability) + truth[index].Intercepts[0])));
        return new SeededRandom(seed, index + 1).NextUniform() < chance ? 1 : 0;
    }

    public static TestDesign UpDown(int length) => new() { Selection = ItemSelection.UpDown, Strata = 1, Stop = new() { MaxLength = length } };

    /// <summary>Creates the bank, publishes the items and creates the test.</summary>
    public static async Task<Exam> NewAsync(TestTenant tenant, TestDesign design, IEnumerable<ItemParameters> items = null, Bank bank = null)
    {
        var exam = new Exam(tenant);
        await exam.Client.Banks.CreateBankAsync(new() { Bank = bank ?? new Bank { Name = Bank } });
        await exam.PublishAsync(items ?? Steps);
        return await exam.AddTestAsync(new Test { Name = exam.Name, Design = design });
    }

    public async Task<Exam> AddTestAsync(Test test) =>
        this with { Name = (await Client.Tests.CreateTestAsync(new() { Bank = Bank, Test = test })).Name };

    public AsyncUnaryCall<BankVersion> PublishAsync(IEnumerable<ItemParameters> items) =>
        Client.Versions.CreateBankVersionAsync(new() { Bank = Bank, Items = { items }, Publish = true });

    public AsyncUnaryCall<Test> UpdateAsync(Test changes, params string[] fields) =>
        Client.Tests.UpdateTestAsync(new() { Bank = Bank, Test = new Test(changes) { Name = Name }, UpdateMask = new() { Paths = { fields } } });

    public AsyncUnaryCall<Session> StartAsync(string examinee = "ann", string id = "", bool offline = false, string group = "") =>
        Client.Sessions.StartSessionAsync(
            new() { Bank = Bank, Test = Name, Session = id, Examinee = examinee, Offline = offline, Group = group });

    public AsyncUnaryCall<Session> GetAsync(Session session) =>
        Client.Sessions.GetSessionAsync(new() { Bank = Bank, Test = Name, Session = session.Id });

    /// <summary>Answers the question that <paramref name="session"/> shows. Null is a skip.</summary>
    public AsyncUnaryCall<Session> AnswerAsync(Session session, int? response) => response is { } code
        ? Client.Sessions.AnswerQuestionAsync(
            new() { Bank = Bank, Test = Name, Session = session.Id, Item = session.Question.Item, Response = code })
        : Client.Sessions.SkipQuestionAsync(new() { Bank = Bank, Test = Name, Session = session.Id, Item = session.Question.Item });

    public async Task<Session> AnswerEachAsync(Session session, params int?[] responses)
    {
        foreach (var response in responses)
        {
            session = await AnswerAsync(session, response);
        }

        return session;
    }

    public async Task<Session> CompleteAsync(Session session, ItemParameters[] truth, double ability, int seed)
    {
        while (session.Question is { } question)
        {
            session = await AnswerAsync(session, Respond(truth, question.Item, ability, seed));
        }

        return session;
    }

    public AsyncUnaryCall<Session> FinishAsync(Session session) =>
        Client.Sessions.FinishSessionAsync(new() { Bank = Bank, Test = Name, Session = session.Id });

    public AsyncUnaryCall<Session> UploadAsync(Session session, params (string Item, int Response)[] path)
    {
        var answers = path.Select(step => new Answer { Item = step.Item, Response = step.Response });
        return Client.Sessions.UploadPathAsync(new() { Bank = Bank, Test = Name, Session = session.Id, Answers = { answers } });
    }

    public AsyncUnaryCall<ListExposuresResponse> ExposuresAsync(int pageSize = 1_000, string token = "") =>
        Client.Tests.ListExposuresAsync(new() { Bank = Bank, Test = Name, PageSize = pageSize, PageToken = token });

    /// <summary>The start of the bank's log, as in "ann 0=1".</summary>
    public async Task<string[]> LogAsync() =>
        [.. (await Client.Responses.ListResponsesAsync(new() { Bank = Bank })).Responses.Select(
            entry => $"{entry.Examinee} {entry.Item}={entry.Response}")];
}
