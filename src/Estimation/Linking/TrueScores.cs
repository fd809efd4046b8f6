using MathNet.Numerics.RootFinding;
using Ogive.Estimation.Items;

namespace Ogive.Estimation.Linking;

/// <summary>A total on the new form, the ability that is expected to get it, and its total on the old form.</summary>
public readonly record struct EquatedScore(int New, double Theta, double Old);

/// <summary>True-score equating of two forms that are on one scale. Categories count from 0.</summary>
public static class TrueScores
{
    /// <summary>No total is sought beyond this ability.</summary>
    private const double Bound = 1e4;

    private const double Accuracy = 1e-10;

    /// <summary>The most items that a form may have. A longer bank is no form that anyone sits whole.</summary>
    public static int MaxItems => 1_000;

    /// <summary>
    /// Each whole total that some ability is expected to get: those above the sum of the guessing parameters, and
    /// below the highest.
    /// </summary>
    /// <exception cref="InvalidInputException">The new form's total does not always rise with ability.</exception>
    public static IReadOnlyList<EquatedScore> Equate(ItemBank oldForm, ItemBank newForm)
    {
        oldForm.RequireOneDimension("Equating");
        newForm.RequireOneDimension("Equating");
        Checks.Require(
            Math.Max(oldForm.Count, newForm.Count) <= MaxItems,
            $"Totals are equated between forms of at most {MaxItems:N0} items. Save each form as a bank of its own.");
        if (newForm.Items.FirstOrDefault(item => item.Slope < 0) is { } falling)
        {
            throw new InvalidInputException(
                $"Item '{falling.Id}' falls with ability, so a total may belong to two abilities. "
                + "Reverse it or leave it out, and calibrate again.");
        }

        var (lowest, highest) = (Total(newForm, -Bound), Total(newForm, Bound));
        return
        [
            .. Enumerable.Range(1, (int)highest)
                .Where(total => total > lowest + Accuracy && total < highest - Accuracy)
                .Select(total => (Total: total, Theta: AbilityOf(newForm, total)))
                .Select(point => new EquatedScore(point.Total, point.Theta, Total(oldForm, point.Theta))),
        ];
    }

    private static double Total(ItemBank form, double theta) => form.Items.Sum(item => item.ExpectedScore(theta));

    private static double AbilityOf(ItemBank form, int total) =>
        Bisection.FindRoot(theta => Total(form, theta) - total, -Bound, Bound, Accuracy, maxIterations: 200);
}
