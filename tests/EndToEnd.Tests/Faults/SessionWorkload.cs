using Ogive.Client;
using Ogive.V1;

namespace Ogive.EndToEnd.Tests.Faults;

/// <summary>Simulated examinees who take an adaptive test one after another. Each session is a grain, on any silo.</summary>
internal sealed class SessionWorkload(OgiveClient client, string bank, int seed) : Workload(client)
{
    private const string Test = "entry";

    private readonly Random random = new(seed);

    /// <summary>Each as last acknowledged.</summary>
    private readonly List<Session> sessions = [];

    public override async Task SetUpAsync()
    {
        await PublishAsync(new Bank { Name = bank }, items: 27);
        await Client.Tests.CreateTestAsync(new() { Bank = bank, Test = new() { Name = Test, Design = new() { Stop = new() { MaxLength = 6 } } } });
    }

    public override async Task CheckAsync()
    {
        sessions[^1] = await Client.Sessions.FinishSessionAsync(new() { Bank = bank, Test = Test, Session = sessions[^1].Id });
        foreach (var session in sessions)
        {
            Assert.Equal(session, await Client.Sessions.GetSessionAsync(new() { Bank = bank, Test = Test, Session = session.Id }));
        }

        var answers = sessions.SelectMany(session => session.Steps.Select(step => (session.Examinee, step.Item, step.Response))).ToList();
        Assert.Equal(Events, answers.Count);
        Assert.Equal(answers, (await ReadLogAsync(bank)).Select(response => (response.Examinee, response.Item, response.Response)));
    }

    protected override async Task StepAsync()
    {
        if (sessions is not [.., { Question: { } question } open])
        {
            var start = new StartSessionRequest { Bank = bank, Test = Test, Session = $"s{sessions.Count}", Examinee = $"s{sessions.Count}" };
            sessions.Add(await CallAsync(() => Client.Sessions.StartSessionAsync(start).ResponseAsync));
            return;
        }

        var answer = new AnswerQuestionRequest { Bank = bank, Test = Test, Session = open.Id, Item = question.Item, Response = random.Next(2) };
        var next = sessions[^1] = await CallAsync(() => Client.Sessions.AnswerQuestionAsync(answer).ResponseAsync);
        Assert.Equal(open.Steps, next.Steps.SkipLast(1));
        Assert.Equal((answer.Item, answer.Response), (next.Steps[^1].Item, next.Steps[^1].Response));
        Events++;
    }
}
