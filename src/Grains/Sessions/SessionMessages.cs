using Google.Protobuf.WellKnownTypes;
using Ogive.Estimation.Adaptive;
using Ogive.V1;
using StopReason = Ogive.V1.StopReason;

namespace Ogive.Grains.Sessions;

/// <summary>Writes a session's progress into a message that nobody else has seen yet.</summary>
internal static class SessionMessages
{
    public static int? ResponseOrSkip(this SessionStep step) => step.HasResponse ? step.Response : null;

    public static int? ResponseOrSkip(this Answer answer) => answer.HasResponse ? answer.Response : null;

    /// <summary>Records a step in the running session and in its message.</summary>
    public static void Record(this Session session, TestSession running, string item, int? response)
    {
        var given = running.Test.ItemOf(item);
        running.Record(given, response);
        session.Result = running.Result.ToMessage();
        var step = new SessionStep { Item = item, Pretest = given.IsPretest, Theta = session.Result.Theta, Se = session.Result.Se };
        if (response is not null)
        {
            step.Response = response.Value;
        }

        session.Steps.Add(step);
    }

    public static void Ask(this Session session, TestSession running, TestItem item) =>
        session.Question = new Question { Item = item.Id, Number = session.Steps.Count + 1, Codes = { item.Codes }, CanSkip = running.CanSkip };

    public static void End(this Session session, StopReason reason, Timestamp time) =>
        (session.StopReason, session.EndTime, session.Question, session.Plan) = (reason, time, null, null);
}
