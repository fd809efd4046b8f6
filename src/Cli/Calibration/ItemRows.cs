using Ogive.Cli.Terminal;
using Ogive.Estimation.Items;

namespace Ogive.Cli.Calibration;

/// <summary>
/// Calibrated items as CSV. Whoever has the file will try it as a bank, so it reads back as the one that was fitted:
/// the parameters have their slope-intercept names, and the model, codes and latent distribution are there too.
/// </summary>
internal static class ItemRows
{
    /// <summary>The headers, and then a row to each item.</summary>
    public static IEnumerable<object?[]> Of(ItemBank bank)
    {
        var columns = Columns(bank).Where(column => bank.Items.Any(item => column.Cell(item) is not null)).ToList();
        yield return [.. columns.Select(column => column.Header)];
        foreach (var item in bank.Items)
        {
            yield return [.. columns.Select(column => column.Cell(item))];
        }
    }

    private static IEnumerable<(string Header, Func<Item, object?> Cell)> Columns(ItemBank bank)
    {
        yield return ("item", item => item.Id);
        yield return ("model", item => item.Model.Name());
        foreach (var trait in Enumerable.Range(0, bank.Dimensions))
        {
            yield return ($"a{trait + 1}", item => item.Slopes[trait]);
            yield return ($"a{trait + 1}_se", item => item.Errors?.Slopes[trait]);
        }

        var intercepts = bank.Items.Max(item => item.Intercepts.Length);
        foreach (var k in Enumerable.Range(0, intercepts))
        {
            var name = intercepts == 1 ? "d" : $"d{k + 1}";
            yield return (name, item => k < item.Intercepts.Length ? item.Intercepts[k] : null);
            yield return ($"{name}_se", item => item.Errors?.Intercepts.ElementAtOrDefault(k));
        }

        yield return ("g", item => item.Model == ItemModel.ThreeParameter ? item.Guessing : null);
        yield return ("g_se", item => item.Errors?.Guessing);
        yield return ("u", item => item.UpperAsymptote < 1 ? item.UpperAsymptote : null);
        yield return ("b", item => DifficultyForm.Exists(item) ? item.Location : null);
        yield return ("infit", item => item.Statistics?.Infit);
        yield return ("outfit", item => item.Statistics?.Outfit);
        yield return ("flags", item => string.Join(' ', item.Flags));
        yield return ("group", item => item.Group);
        yield return ("link", item => item.Link == Link.Logistic ? null : item.Link.Spelled());
        yield return ("codes", item => string.Join(' ', item.Codes));
        yield return ("latent_mean", _ => string.Join(' ', bank.Latent.Mean));
        yield return ("latent_covariance", _ => string.Join(' ', bank.Latent.Covariance.SelectMany(row => row)));
    }
}
