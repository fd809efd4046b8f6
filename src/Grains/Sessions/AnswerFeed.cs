using Ogive.Contracts.Banks;
using Ogive.Estimation.Adaptive;
using Ogive.V1;
using SkipPolicy = Ogive.Estimation.Adaptive.SkipPolicy;

namespace Ogive.Grains.Sessions;

/// <summary>
/// Gives a session's answers to its bank. A step is always the same event, so the bank counts it once however often it is sent.
/// </summary>
internal static class AnswerFeed
{
    /// <summary>Sends the steps that the bank may lack, and returns the reason for each that it will not take.</summary>
    public static async Task<string[]> SendAsync(IBankGrain bank, SessionState state, TestSession running)
    {
        var events = (
            from place in Enumerable.Range(state.StepsFed, running.Steps.Count - state.StepsFed)
            let step = running.Steps[place]
            where step.Response is not null || running.Test.Design.SkipPolicy == SkipPolicy.Wrong
            select new ResponseEvent
            {
                EventId = $"{state.EventPrefix}-{place + 1}",
                Examinee = state.Session!.Examinee,
                Item = step.Item.Id,
                Response = step.Response ?? step.Item.Codes[0],

                // A session is one occasion: ability does not drift between its answers.
                Time = state.Session.StartTime,
                Use = step.Item.IsPretest ? ResponseUse.Pretest : ResponseUse.Scored,
            }).ToArray();

        // The version published now may lack an item or a code of the session's version. Such answers are kept for calibration.
        var unscorable = await RejectedAsync(bank, events);
        var stored = unscorable.Select(rejection => new ResponseEvent(rejection.Event) { Use = ResponseUse.Stored }).ToArray();
        return [.. (await RejectedAsync(bank, stored)).Select(rejection => rejection.Outcome.Reason)];
    }

    private static async Task<IEnumerable<(ResponseEvent Event, EventOutcome Outcome)>> RejectedAsync(IBankGrain bank, ResponseEvent[] events) =>
        events.Length == 0 ? [] : events.Zip(await bank.SubmitAsync(events)).Where(pair => pair.Second.Status == EventStatus.Rejected);
}
