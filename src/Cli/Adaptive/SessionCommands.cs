using System.CommandLine;
using Grpc.Core;
using Ogive.Cli.Banks;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.V1;

namespace Ogive.Cli.Adaptive;

/// <summary>The commands that run and read the sessions of a test in the service.</summary>
internal static class SessionCommands
{
    private static readonly Option<string> Id = ApiCommand.Required<string>("--session", "ID", "The session's id.");
    private static readonly Option<string> Item = ApiCommand.Required<string>("--item", "ID", "The item that was asked.");

    public static Command Create() =>
        new("sessions", "Start, answer and read the sessions of a test.") { List(), Start(), Show(), Answer(), Skip(), Finish(), Upload() };

    private static BankCommand List()
    {
        var examinee = new Option<string>("--examinee") { Description = "Only this examinee's sessions.", HelpName = "ID" };
        var limit = ApiCommand.Count("--limit", "The most sessions to list.", byDefault: 1_000);
        return new BankCommand("list", "List a test's sessions with their results.", TestCommands.Name, examinee, limit).Running(async call =>
        {
            var request = new ListSessionsRequest
            {
                Bank = call.Bank,
                Test = call.Test(),
                Examinee = call.Parsed.GetValue(examinee) ?? "",
                PageSize = call.Parsed.GetValue(limit),
            };
            var sessions = await OgiveClient.AllPagesAsync<Session>(async token =>
            {
                var page = await call.Client.Sessions.ListSessionsAsync(new(request) { PageToken = token }, call.Options);
                return (page.Sessions, page.NextPageToken);
            }).Take(call.Parsed.GetValue(limit)).ToListAsync(call.Cancellation);
            call.Result(new { sessions }, () =>
            {
                var table = new TextTable("session", "examinee", "started", "ended by", "version", "answers", "theta", "se");
                sessions.ForEach(session => table.Add(
                    session.Id,
                    session.Examinee,
                    $"{session.StartTime.ToDateTime():u}",
                    session.EndTime is null ? "" : session.StopReason.Spelled(),
                    session.BankVersion,
                    session.Result.Length,
                    session.Result.Theta,
                    session.Result.Se));
                table.Print();
            });
        });
    }

    private static BankCommand Start()
    {
        var examinee = ApiCommand.Required<string>("--examinee", "ID", "Who takes the test.");
        var id = new Option<string>("--session") { Description = "The session's id. By default a new one.", HelpName = "ID" };
        var group = new Option<string>("--group") { Description = "The examinee's group, for population estimates.", HelpName = "LABEL" };
        var offline = new Option<bool>("--offline") { Description = "Issue a plan for a device, which --json prints." };
        Option[] options = [examinee, id, group, offline];
        return Calling("start", "Start a session and show its first question.", options, call => call.Client.Sessions.StartSessionAsync(
            new()
            {
                Bank = call.Bank,
                Test = call.Test(),

                // Chosen here, so that a retry finds the session and does not start another.
                Session = call.Parsed.GetValue(id) ?? $"{Guid.CreateVersion7():N}",
                Examinee = call.Parsed.GetRequiredValue(examinee),
                Group = call.Parsed.GetValue(group) ?? "",
                Offline = call.Parsed.GetValue(offline),
            },
            call.Options));
    }

    private static BankCommand Show() => Calling("show", "Show a session's result so far, and the question to resume on.", [Id], call =>
        call.Client.Sessions.GetSessionAsync(new() { Bank = call.Bank, Test = call.Test(), Session = call.Session() }, call.Options));

    private static BankCommand Answer()
    {
        var response = ApiCommand.Required<int>("--response", "CODE", "One of the item's codes, such as 1 for right and 0 for wrong.");
        return Calling("answer", "Answer the question and show the next.", [Id, Item, response], call => call.Client.Sessions.AnswerQuestionAsync(
            new()
            {
                Bank = call.Bank,
                Test = call.Test(),
                Session = call.Session(),
                Item = call.Parsed.GetRequiredValue(Item),
                Response = call.Parsed.GetRequiredValue(response),
            },
            call.Options));
    }

    private static BankCommand Skip() => Calling("skip", "Skip the question and show the next.", [Id, Item], call =>
        call.Client.Sessions.SkipQuestionAsync(
            new() { Bank = call.Bank, Test = call.Test(), Session = call.Session(), Item = call.Parsed.GetRequiredValue(Item) }, call.Options));

    private static BankCommand Finish() => Calling("finish", "End a session with the answers it has.", [Id], call =>
        call.Client.Sessions.FinishSessionAsync(new() { Bank = call.Bank, Test = call.Test(), Session = call.Session() }, call.Options));

    private static BankCommand Upload()
    {
        var answers = ApiCommand.Required<string>("--answers", "ID=X,...", "The path in order, as in t41=0,t12=1,t7=skip.");
        return Calling("upload", "Check and score the path taken through an offline plan.", [Id, answers], call =>
        {
            var path = FlagText.Answers(answers.Name, call.Parsed.GetRequiredValue(answers))
                .Select(step => step.Response is { } code ? new Answer { Item = step.Item, Response = code } : new Answer { Item = step.Item });
            return call.Client.Sessions.UploadPathAsync(
                new() { Bank = call.Bank, Test = call.Test(), Session = call.Session(), Answers = { path } }, call.Options);
        });
    }

    private static string Session(this BankCall call) => call.Parsed.GetRequiredValue(Id);

    private static BankCommand Calling(string name, string description, Option[] options, Func<BankCall, AsyncUnaryCall<Session>> send) =>
        new BankCommand(name, description, [TestCommands.Name, .. options]).Running(async call =>
        {
            var session = await send(call);
            call.Result(session, () => Print(session));
        });

    private static void Print(Session session)
    {
        Output.Line($"Session   {session.Id}, of {Output.Printable(session.Examinee)}, on bank version {session.BankVersion}");
        ResultView.Print(session.Result, session.StopReason);
        if (session.Question is { } question)
        {
            Output.Line($"Question  {question.Number}: {Output.Printable(question.Item)} ({string.Join(", ", question.Codes.Order())})");
        }

        if (session.Plan is not null)
        {
            Output.Line($"Plan      up to {session.MaxQuestions} questions, to be uploaded by {session.ExpireTime.ToDateTime():u}.");
        }
    }
}
