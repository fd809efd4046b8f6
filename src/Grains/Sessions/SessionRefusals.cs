using System.Text.Json;
using Ogive.Contracts;
using Ogive.Contracts.Sessions;
using Ogive.V1;

namespace Ogive.Grains.Sessions;

internal static class SessionRefusals
{
    public static ServiceException NotFound(TestKey test, string id) =>
        new(ErrorCode.NotFound, $"Test '{test.Name}' of bank '{test.Bank.Name}' has no session '{id}'. List its sessions, or start this one.");

    public static ServiceException IdTaken(Session session) => new(
        ErrorCode.AlreadyExists,
        $"Session '{session.Id}' was started for another examinee or in the other mode. Give a new session its own id.");

    public static ServiceException DesignDoesNotFit(TestKey test, string fault) => new(
        ErrorCode.FailedPrecondition,
        $"Test '{test.Name}' does not fit the bank's published version. Update it, or pin it to another. {fault}");

    public static ServiceException AnsweredOtherwise(SessionStep step) => new(
        ErrorCode.AlreadyExists,
        $"Item '{step.Item}' was already {(step.HasResponse ? $"answered with {step.Response}" : "skipped")}, which cannot be changed. "
        + "Get the session to see its question.");

    public static ServiceException NotTheQuestion(Session session, string item) =>
        session.EndTime is not null ? Ended(session)
        : session.Offline ? new(ErrorCode.FailedPrecondition, $"Session '{session.Id}' is offline. Upload its whole path instead.")
        : new(ErrorCode.FailedPrecondition, $"Session '{session.Id}' is asking item '{session.Question.Item}', not '{item}'. Answer that one.");

    public static ServiceException NotOffline(Session session) =>
        new(ErrorCode.FailedPrecondition, $"Session '{session.Id}' is not offline. Answer its questions one by one.");

    public static ServiceException Ended(Session session) => new(
        ErrorCode.FailedPrecondition,
        $"Session '{session.Id}' has ended ({JsonNamingPolicy.KebabCaseLower.ConvertName($"{session.StopReason}")}), and takes no other answers. "
        + "Start a new one.");
}
