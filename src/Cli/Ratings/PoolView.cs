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
        var table = new TextTable("pool", "scale", "preset", "ratings", "raters", "products", "log loss")
        {
            Name = "pool",
        };
        pools.ForEach(pool => table.Add(
            pool.Name, $"{PoolFlags.ScaleOf(pool)}", pool.Preset.Spelled(), pool.RatingCount, pool.RaterCount, pool.ProductCount,
            pool.Record.LogLoss));
        table.Print();
    }

    public static void Print(List<PoolModel> models)
    {
        string[] headers = ["version", "position", "cause", "ratings seen", "their log loss"];
        var cutpoints = models.Take(1).SelectMany(model => model.Parts.Cutpoints).Select((_, k) => $"cutpoint_{k + 1}");
        var table = new TextTable([.. headers, "cutpoints"])
        {
            CsvRows = models
                .Select(model => (object?[])[.. Cells(model), .. model.Parts.Cutpoints])
                .Prepend([.. CsvHeaders.Of(headers), .. cutpoints]),
        };
        models.ForEach(model => table.Add([.. Cells(model), Cutpoints(model.Parts)]));
        table.Print();

        static object?[] Cells(PoolModel model) =>
            [model.Version, model.Sequence, model.Cause.Spelled(), model.Evidence.RatingCount, model.Evidence.LogLoss];
    }

    public static void Print(PoolModel model, ModelParts pins)
    {
        var parts = model.Parts;
        var table = new TextTable($"model version {model.Version}", "", "")
        {
            Name = "model",
            CsvRows = CsvRows(model, pins),
        };
        table.Add("cutpoints", Cutpoints(parts), Pinned(pins.Cutpoints.Count > 0));
        table.Add("leniency prior", Prior(parts.LeniencyPrior), Pinned(pins.LeniencyPrior is not null));
        table.Add("discrimination prior", Prior(parts.DiscriminationPrior), Pinned(pins.DiscriminationPrior is not null));
        table.Add("quality prior", Prior(parts.QualityPrior), Pinned(pins.QualityPrior is not null));
        table.Add("log noise prior", Prior(parts.LogNoisePrior), Pinned(pins.LogNoisePrior is not null));
        table.Add("leniency drift", Drift(parts.LeniencyDrift), Pinned(pins.HasLeniencyDrift));
        table.Add("discrimination drift", Drift(parts.DiscriminationDrift), Pinned(pins.HasDiscriminationDrift));
        table.Add("quality drift", Drift(parts.QualityDrift), Pinned(pins.HasQualityDrift));
        table.Print();
        Output.Line(model.DriftFinding);

        static Figure Prior(Estimate prior) => new($"mean {prior.Mean:0.000}, sd {prior.Sd:0.000}", null);

        static Figure Drift(double drift) => new($"{drift:g3}", drift);

        static string Pinned(bool pinned) => pinned ? "pinned" : "";
    }

    private static IEnumerable<object?[]> CsvRows(PoolModel model, ModelParts pins)
    {
        var parts = model.Parts;
        yield return ["version", "parameter", "value", "sd", "pinned"];
        foreach (var (index, cutpoint) in parts.Cutpoints.Index())
        {
            yield return Row($"cutpoint {index + 1}", cutpoint, pins.Cutpoints.Count > 0);
        }

        yield return Prior("leniency prior", parts.LeniencyPrior, pins.LeniencyPrior);
        yield return Prior("discrimination prior", parts.DiscriminationPrior, pins.DiscriminationPrior);
        yield return Prior("quality prior", parts.QualityPrior, pins.QualityPrior);
        yield return Prior("log noise prior", parts.LogNoisePrior, pins.LogNoisePrior);
        yield return Row("leniency drift", parts.LeniencyDrift, pins.HasLeniencyDrift);
        yield return Row("discrimination drift", parts.DiscriminationDrift, pins.HasDiscriminationDrift);
        yield return Row("quality drift", parts.QualityDrift, pins.HasQualityDrift);

        object?[] Row(string name, double value, bool pinned) => [model.Version, name, value, null, pinned];

        object?[] Prior(string name, Estimate prior, Estimate? pin) =>
            [model.Version, name, prior.Mean, prior.Sd, pin is not null];
    }

    private static Figure Cutpoints(ModelParts parts) =>
        new(string.Join(' ', parts.Cutpoints.Select(cutpoint => $"{cutpoint:0.00}")), null);
}
