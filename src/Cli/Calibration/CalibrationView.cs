using System.Text.Json;
using System.Text.Json.Nodes;
using Ogive.Cli.Terminal;
using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;
using Ogive.Files.Banks;

namespace Ogive.Cli.Calibration;

/// <summary>A calibration as JSON, as tables, and as warnings.</summary>
internal sealed record CalibrationView(CalibrationResult Fit, TimeSpan Elapsed, TimeSpan Cpu)
{
    private const int MaxItemsNamed = 8;

    private static readonly (string Flag, string Meaning)[] Troubles =
    [
        (ItemFlags.NoResponses, "Nobody answered, so the parameters are placeholders."),
        (ItemFlags.NoVariation, "Everyone answered alike, so the parameters are placeholders."),
        (ItemFlags.FewResponses, "The estimates rest on few answers; priors would steady them."),
        (ItemFlags.Recoded, "The codes are not 0, 1, 2...; the bank keeps the code of each category."),
        (ItemFlags.UnusedCategory, "Nobody chose one of the categories."),
        (ItemFlags.Reversed, "Higher answers go with lower ability; check the key."),
        (ItemFlags.ExtremeEstimate, "An estimate is at its bound or may be infinite; look for a copied item, or give priors."),
        (ItemFlags.NotIdentified, "The data do not determine the parameters."),
        (ItemFlags.Misfit, "Infit or outfit is outside 0.5 to 1.5."),
    ];

    /// <summary>The bank's own fields among the fit's, so that the output can be read back as a bank.</summary>
    public JsonObject ToJson()
    {
        var json = BankJson.ToJson(Fit.Bank);
        (string Name, JsonNode? Value)[] fields =
        [
            ("method", Fit.Method.Spelled()),
            ("converged", Fit.Converged),
            ("identified", Fit.Identified),
            ("iterations", Fit.Iterations),
            ("seconds", Elapsed.TotalSeconds),
            ("cpuSeconds", Cpu.TotalSeconds),
            ("persons", Fit.Persons),
            ("logLikelihood", Fit.LogLikelihood),
            ("logLikelihoodError", Fit.LogLikelihoodError),
            ("logPrior", Fit.LogPrior),
            ("freeParameters", Fit.FreeParameters),
            ("aic", Fit.Aic),
            ("bic", Fit.Bic),
            ("reliability", Node(Fit.Reliability)),
            ("warnings", Node(Fit.Warnings)),
            ("ratingScale", Node(Fit.RatingScale)),
        ];
        foreach (var (place, (name, value)) in fields.Where(field => field.Value is not null).Index())
        {
            json.Insert(1 + place, name, value);
        }

        if (Fit.LatentErrors is { } errors)
        {
            json["latent"]!["meanErrors"] = Node(errors.Mean);
            json["latent"]!["covarianceErrors"] = Node(errors.Covariance);
        }

        return json;
    }

    public void Warn()
    {
        foreach (var warning in Fit.Warnings)
        {
            Output.Warn(warning.Message);
        }

        foreach (var (flag, meaning) in Troubles)
        {
            string[] ids = [.. Fit.Bank.Items.Where(item => item.Flags.Contains(flag)).Select(item => Output.Printable(item.Id))];
            if (ids.Length > 0)
            {
                var others = ids.Length > MaxItemsNamed ? $" and {ids.Length - MaxItemsNamed:N0} more" : "";
                Output.Warn($"Flagged {flag}: {string.Join(", ", ids.Take(MaxItemsNamed))}{others}. {meaning}");
            }
        }
    }

    public void Print()
    {
        var outcome = Fit.Converged ? "converged" : Fit.Identified ? "NOT CONVERGED" : "NOT IDENTIFIED";
        var noise = Fit.LogLikelihoodError is { } error ? $" (Monte Carlo SE {error:0.0})" : "";
        Output.Line($"{Fit.Bank.Count:N0} items, {Fit.Persons:N0} persons: {outcome} after {Fit.Iterations:N0} cycles of "
            + $"{(Fit.Method == CalibrationMethod.Em ? "EM" : "MH-RM")}, in {Elapsed.TotalSeconds:0.00} s.");
        Output.Line(
            $"Log-likelihood {Fit.LogLikelihood:0.000}{noise}, {Fit.FreeParameters:N0} parameters, AIC {Fit.Aic:0.0}, BIC {Fit.Bic:0.0}.");
        Output.Line();
        PrintTable("traits", Enumerable.Range(0, Fit.Bank.Dimensions), TraitColumns());
        Output.Line();
        PrintTable("items", Fit.Bank.Items, ItemColumns(), ItemRows.Of(Fit.Bank));
    }

    private static JsonNode? Node<T>(T value) => JsonSerializer.SerializeToNode(value, JsonSerializerOptions.Web);

    /// <summary>Leaves out the columns in which no row has anything.</summary>
    private static void PrintTable<T>(
        string name,
        IEnumerable<T> rows,
        IEnumerable<(string Header, Func<T, object?> Cell)> columns,
        IEnumerable<object?[]>? csvRows = null)
    {
        var shown = columns.Where(column => rows.Any(row => column.Cell(row) is not (null or ""))).ToList();
        var table = new TextTable([.. shown.Select(column => column.Header)]) { Name = name, CsvRows = csvRows };
        foreach (var row in rows)
        {
            table.Add([.. shown.Select(column => column.Cell(row))]);
        }

        table.Print();
    }

    private IEnumerable<(string, Func<int, object?>)> TraitColumns()
    {
        var (latent, errors) = (Fit.Bank.Latent, Fit.LatentErrors);
        yield return ("trait", trait => trait + 1);
        yield return ("reliability", trait => Fit.Reliability[trait]);
        yield return ("mean", trait => latent.Mean[trait]);
        yield return ("se", trait => errors?.Mean[trait]);
        foreach (var other in Enumerable.Range(0, latent.Dimensions))
        {
            yield return (latent.Dimensions == 1 ? "variance" : $"cov{other + 1}", trait => latent.Covariance[trait][other]);
            yield return ("se", trait => errors?.Covariance[trait][other]);
        }
    }

    private IEnumerable<(string, Func<Item, object?>)> ItemColumns()
    {
        var bank = Fit.Bank;
        var (isMixed, intercepts) = (bank.Items.Any(item => item.Model != bank[0].Model), bank.Items.Max(item => item.Intercepts.Length));
        yield return ("item", item => item.Id);
        yield return ("model", item => isMixed ? item.Model.Name() : null);
        foreach (var trait in Enumerable.Range(0, bank.Dimensions))
        {
            yield return (bank.Dimensions == 1 ? "a" : $"a{trait + 1}", item => item.Slopes[trait] == 0 ? null : item.Slopes[trait]);
            yield return ("se", item => item.Errors?.Slopes[trait]);
        }

        foreach (var k in Enumerable.Range(0, intercepts))
        {
            yield return (intercepts == 1 ? "d" : $"d{k + 1}", item => k < item.Intercepts.Length ? item.Intercepts[k] : null);
            yield return ("se", item => item.Errors?.Intercepts.ElementAtOrDefault(k));
        }

        yield return ("g", item => item.Guessing > 0 ? item.Guessing : null);
        yield return ("se", item => item.Errors?.Guessing);
        yield return ("b", item => DifficultyForm.Exists(item) ? item.Location : null);
        yield return ("infit", item => item.Statistics?.Infit);
        yield return ("outfit", item => item.Statistics?.Outfit);
        yield return ("codes", item => item.Flags.Contains(ItemFlags.Recoded) ? string.Join(' ', item.Codes) : null);
        yield return ("flags", item => string.Join(' ', item.Flags));
    }
}
