using System.CommandLine;
using Grpc.Core;
using Ogive.Cli.Api;
using Ogive.Cli.Banks;
using Ogive.Cli.Terminal;
using Ogive.V1;

namespace Ogive.Cli.Adaptive;

/// <summary>The commands that run and read the sessions of a test in the service.</summary>
internal static class SessionCommands
{
    private static readonly Option<string> Id = Flag.Required<string>("--session", "ID", "The session's id.");
    private static readonly Option<string> Item = Flag.Required<string>("--item", "ID", "The item that was asked.");

    public static Command Create() =>
        new("sessions", "Start, answer and read the sessions of a test.") { List(), Start(), Show(), Answer(), Skip(), Finish(), Upload() };

    private static Command List()
    {
        var examinee = Flag.Of<string>("--examinee", "ID", "Only this examinee's sessions.");
        var limit = Flag.Count("--limit", "The most sessions to list.", byDefault: 1_000);
        var command = new Command("list", "List a test's sessions with their results.") { NamedBank.Name, TestCommands.Name, examinee, limit };
        return command.Calls(async call =>
        {
            var request = new ListSessionsRequest
            {
                Bank = call.Bank(),
                Test = call.Test(),
                Examinee = call.Value(examinee) ?? "",
                PageSize = call.Value(limit),
            };
            var sessions = await call.ListAsync(
                token => call.Client.Sessions.ListSessionsAsync(new(request) { PageToken = token }, call.Options),
                page => (page.Sessions, page.NextPageToken),
                call.Value(limit));
            if (sessions.Count == 0 && request.Examinee is { Length: > 0 } id)
            {
                Output.Warn($"'{id}' has no session. Ids are case-sensitive.{await call.ExamineeHintAsync(id)}");
            }

            call.Result(new { sessions }, () =>
            {
                var table = new TextTable("session", "examinee", "started", "ended by", "version", "answers", "theta", "se");
                sessions.ForEach(session => table.Add(
                    session.Id,
                    session.Examinee,
                    Figure.Second(session.StartTime),
                    session.EndTime is null ? "" : session.StopReason.Spelled(),
                    session.BankVersion,
                    session.Result.Length,
                    session.Result.Theta,
                    session.Result.Se));
                table.Print();
            });
        });
    }

    private static Command Start()
    {
        var examinee = Flag.Required<string>("--examinee", "ID", "Who takes the test.");
        var id = Flag.Of<string>("--session", "ID", "The session's id. By default a new one.");
        var group = Flag.Of<string>("--group", "LABEL", "The examinee's group, for population estimates.");
        var offline = Flag.Switch("--offline", "Issue a plan for a device, which --json prints.");
        Option[] options = [examinee, id, group, offline];
        return Calling("start", "Start a session and show its first question.", options, call => call.Client.Sessions.StartSessionAsync(
            new()
            {
                Bank = call.Bank(),
                Test = call.Test(),

                // Chosen here, so that a retry finds the session and does not start another.
                Session = call.Value(id) ?? $"{Guid.CreateVersion7():N}",
                Examinee = call.Required(examinee),
                Group = call.Value(group) ?? "",
                Offline = call.Value(offline),
            },
            call.Options));
    }

    private static Command Show() => Calling("show", "Show a session's result so far, and the question to resume on.", [Id], call =>
        call.Client.Sessions.GetSessionAsync(new() { Bank = call.Bank(), Test = call.Test(), Session = call.Session() }, call.Options));

    private static Command Answer()
    {
        var response = Flag.Required<int>("--response", "CODE", "One of the item's codes, such as 1 for right and 0 for wrong.");
        return Calling("answer", "Answer the question and show the next.", [Id, Item, response], call => call.Client.Sessions.AnswerQuestionAsync(
            new()
            {
                Bank = call.Bank(),
                Test = call.Test(),
                Session = call.Session(),
                Item = call.Required(Item),
                Response = call.Required(response),
            },
            call.Options));
    }

    private static Command Skip() => Calling("skip", "Skip the question and show the next.", [Id, Item], call =>
        call.Client.Sessions.SkipQuestionAsync(
            new() { Bank = call.Bank(), Test = call.Test(), Session = call.Session(), Item = call.Required(Item) }, call.Options));

    private static Command Finish() => Calling("finish", "End a session with the answers it has.", [Id], call =>
        call.Client.Sessions.FinishSessionAsync(new() { Bank = call.Bank(), Test = call.Test(), Session = call.Session() }, call.Options));

    private static Command Upload()
    {
        var answers = Flag.Required<string>("--answers", "ID=X,...", "The path in order, as in t41=0,t12=1,t7=skip.");
        return Calling("upload", "Check and score the path taken through an offline plan.", [Id, answers], call =>
        {
            var path = FlagText.Answers(answers.Name, call.Required(answers))
                .Select(step => step.Response is { } code ? new Answer { Item = step.Item, Response = code } : new Answer { Item = step.Item });
            return call.Client.Sessions.UploadPathAsync(
                new() { Bank = call.Bank(), Test = call.Test(), Session = call.Session(), Answers = { path } }, call.Options);
        });
    }

    private static string Session(this ApiCall call) => call.Required(Id);

    private static Command Calling(string name, string description, Option[] options, Func<ApiCall, AsyncUnaryCall<Session>> send) =>
        new Command(name, description).With([NamedBank.Name, TestCommands.Name, .. options]).Calls(async call =>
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
