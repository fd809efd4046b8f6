using Ogive.Cli.Terminal;
using Ogive.Estimation.Linking;

namespace Ogive.Cli.Linking;

/// <summary>A link as JSON, as tables, and as warnings.</summary>
internal sealed record LinkView(LinkResult Result, LinkOptions Options, IReadOnlyList<EquatedScore> TrueScores)
{
    /// <summary>Among fewer common items, one that moved can hardly be told from the others.</summary>
    private const int FewItems = 5;

    public object ToJson() => new
    {
        slope = Result.Link.Slope,
        intercept = Result.Link.Intercept,
        method = Options.Method,
        items = Result.Items,
        withoutMoved = Result.WithoutMoved,
        trueScores = TrueScores,
    };

    /// <param name="leftOut">The list that <c>--without</c> was given.</param>
    public void Warn(string? leftOut)
    {
        if (Result.Placeholders.Count > 0)
        {
            Output.Warn($"Not linked by, since one bank has no estimate: {string.Join(", ", Result.Placeholders)}.");
        }

        if (Result.Items.Count < FewItems)
        {
            Output.Warn($"Common items: only {Result.Items.Count}. If one moved, the link is off and may not show it.");
        }

        List<string> moved = [.. Result.Items.Where(item => item.Moved).Select(item => item.Id)];
        if (moved.Count > 0)
        {
            var chance = Result.Items.All(item => item.Noise is null)
                ? " The banks have no standard errors, so chance was not allowed for."
                : "";
            Output.Warn($"Flagged moved: {string.Join(", ", moved)}.{chance} {Advice(moved, leftOut)}");
        }
    }

    public void Print()
    {
        Output.Line($"{Options.Method.Spelled()}, by {Result.Items.Count:N0} common items: {Line(Result.Link)}");
        var items = new TextTable("item", "old difficulty", "new difficulty", "gap", "noise", "flag")
        {
            Name = "items",
            Heading = "Common items, on the old scale",
        };
        foreach (var item in Result.Items)
        {
            items.Add(item.Id, item.OldDifficulty, item.NewDifficulty, item.Gap, item.Noise, item.Moved ? "moved" : "");
        }

        items.Print();
        var totals = new TextTable("new total", "theta", "old total") { Name = "totals", Heading = "Equated totals" };
        foreach (var score in TrueScores)
        {
            totals.Add(score.New, score.Theta, score.Old);
        }

        totals.Print();
    }

    private static string Line(ScaleLink link)
    {
        var sign = link.Intercept < 0 ? '-' : '+';
        return $"old theta = {link.Slope:0.000} x new theta {sign} {Math.Abs(link.Intercept):0.000}";
    }

    private string Advice(List<string> moved, string? leftOut)
    {
        if (moved.Count * 2 >= Result.Items.Count || Result.WithoutMoved is not { } others)
        {
            return "Too few held still to tell which are right, so the link is in doubt.";
        }

        var list = string.Join(',', moved.Prepend(leftOut).OfType<string>());
        return $"By the others, {Line(others)}. To link by those, give --without \"{list}\".";
    }
}
