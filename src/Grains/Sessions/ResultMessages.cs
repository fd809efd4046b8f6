using Ogive.Estimation.Adaptive;

namespace Ogive.Grains.Sessions;

/// <summary>Writes the library's results and plans as the API's messages.</summary>
public static class ResultMessages
{
    public static V1.TestResult ToMessage(this TestResult result)
    {
        var message = new V1.TestResult
        {
            Theta = result.Theta,
            Se = result.StandardError,
            Interval = new V1.Interval { Lower = result.Interval.Lower, Upper = result.Interval.Upper },
            TScore = result.TScore,
            Length = result.Length,
            AtBound = result.AtBound,
        };
        if (result.Passed is { } passed)
        {
            message.Passed = passed;
        }

        return message;
    }

    public static V1.StopReason ToMessage(this StopReason? reason) => reason switch
    {
        StopReason.Length => V1.StopReason.Length,
        StopReason.Precision => V1.StopReason.Precision,
        StopReason.Plateau => V1.StopReason.Plateau,
        StopReason.Classified => V1.StopReason.Classified,
        StopReason.TimeLimit => V1.StopReason.TimeLimit,
        StopReason.BankExhausted => V1.StopReason.BankExhausted,
        _ => V1.StopReason.Unspecified,
    };

    internal static V1.OfflinePlan ToMessage(this OfflinePlan plan, TestDesign design) => new()
    {
        Stages =
        {
            plan.Stages.Select(stage => new V1.PlanStage
            {
                Rungs = { stage.Rungs.Select(rung => new V1.PlanRung { Items = { rung.Select(ToMessage) } }) },
                Start = stage.Start,
                Length = stage.Length,
            }),
        },
        Pretests = { plan.Pretests.Select(pretest => new V1.PlanPretest { Item = ToMessage(pretest.Item), After = pretest.After }) },
        SkipPolicy = (V1.SkipPolicy)(design.SkipPolicy + 1),
        MaxSkips = design.MaxSkips,
    };

    private static V1.PlanItem ToMessage(TestItem item) => new() { Id = item.Id, Codes = { item.Codes } };
}
