using Ogive.Cli.Terminal;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>Shows pools and their models as tables.</summary>
internal static class PoolView
{
    public static void Print(Pool pool)
    {
        Print([pool]);
        var tuning = pool.TuningPaused ? "paused" : "on";
        var bounds = pool.Model.Method == ModelMethod.Robust && !pool.TrustsRaters ? "on" : "off";
        Output.Line(
            $"\nForm {pool.Form.Spelled()}, link {pool.Link.Spelled()}, drift {pool.Drift.Spelled()}, "
            + $"bounds {bounds}, tuning {tuning}.");
        Print(pool.Model, pool.Pins);
        Warn(pool);
    }

    /// <summary>Tells, on standard error, what a reader of the pool's stars should know.</summary>
    public static void Warn(Pool pool)
    {
        foreach (var notice in pool.Notices)
        {
            Output.Warn(notice);
        }

        if (pool.OpenAlertCount > 0)
        {
            Output.Warn(
                $"Open burst alerts: {pool.OpenAlertCount:N0}. Their ratings count for little until they are judged. "
                + $"See: ogive ratings alerts --pool {pool.Name}");
        }
    }

    public static void Print(List<Pool> pools)
    {
        var table = new TextTable("pool", "scale", "preset", "ratings", "raters", "products", "log loss");
        pools.ForEach(pool => table.Add(
            pool.Name, $"{PoolFlags.ScaleOf(pool)}", pool.Preset.Spelled(), pool.RatingCount, pool.RaterCount, pool.ProductCount,
            pool.Record.LogLoss));
        table.Print();
    }

    public static void Print(List<PoolModel> models)
    {
        var table = new TextTable("version", "position", "cause", "ratings seen", "their log loss", "cutpoints");
        models.ForEach(model => table.Add(
            model.Version, model.Sequence, model.Cause.Spelled(), model.Evidence.RatingCount, model.Evidence.LogLoss, Cutpoints(model.Parts)));
        table.Print();
    }

    public static void Print(PoolModel model, ModelParts pins)
    {
        var parts = model.Parts;
        var table = new TextTable($"model version {model.Version}", "", "");
        table.Add("cutpoints", Cutpoints(parts), Pinned(pins.Cutpoints.Count > 0));
        table.Add("leniency prior", Prior(parts.LeniencyPrior), Pinned(pins.LeniencyPrior is not null));
        table.Add("discrimination prior", Prior(parts.DiscriminationPrior), Pinned(pins.DiscriminationPrior is not null));
        table.Add("quality prior", Prior(parts.QualityPrior), Pinned(pins.QualityPrior is not null));
        table.Add("log noise prior", Prior(parts.LogNoisePrior), Pinned(pins.LogNoisePrior is not null));
        table.Add("leniency drift", $"{parts.LeniencyDrift:g3}", Pinned(pins.HasLeniencyDrift));
        table.Add("discrimination drift", $"{parts.DiscriminationDrift:g3}", Pinned(pins.HasDiscriminationDrift));
        table.Add("quality drift", $"{parts.QualityDrift:g3}", Pinned(pins.HasQualityDrift));
        table.Print();
        Output.Line(model.DriftFinding);

        static string Prior(Estimate prior) => $"mean {prior.Mean:0.000}, sd {prior.Sd:0.000}";

        static string Pinned(bool pinned) => pinned ? "pinned" : "";
    }

    private static string Cutpoints(ModelParts parts) => string.Join(" ", parts.Cutpoints.Select(cutpoint => $"{cutpoint:0.00}"));
}
