using Ogive.Estimation.Items;

namespace Ogive.Estimation.Online;

/// <summary>
/// The rules of online learning while one calibration, or none, is in force. It holds no beliefs: the caller keeps those, and
/// passes null for an examinee or item that has none yet.
/// </summary>
public sealed class OnlineModel
{
    /// <summary>However long the gap, drift widens an ability to at most this many times the population's variance.</summary>
    private const double MaxWidening = 10;

    private const double SlopePriorVariance = 0.25;
    private const double InterceptPriorVariance = 4;

    /// <exception cref="InvalidInputException">The settings are not possible, or the calibration has several dimensions.</exception>
    public OnlineModel(OnlineSettings settings, ItemBank? calibration = null)
    {
        if (settings.Model is not (ItemModel.Rasch or ItemModel.TwoParameter) || !Enum.IsDefined(settings.Link))
        {
            throw new InvalidInputException(
                "Items learn online as Rasch or 2PL items, logistic or probit. Calibrate other models in a batch.");
        }

        if (settings.DriftPerDay is not (>= 0 and <= OnlineSettings.MaxDriftPerDay))
        {
            throw new InvalidInputException($"The drift must be a variance per day from 0 to {OnlineSettings.MaxDriftPerDay}, such as 0.01.");
        }

        (Settings, Calibration) = (settings, calibration ?? new ItemBank([]));
        Calibration.RequireOneDimension("Online scoring");
        AbilityPrior = Calibration.Latent.Marginal();

        // The priors are stated for a logistic item in a standard normal population, and carried to this link and scale.
        var unit = settings.Link == Link.Probit ? 1 / DifficultyForm.NormalMetric : 1;
        var typical = unit / AbilityPrior.StandardDeviation;
        var slope = settings.Model == ItemModel.Rasch ? new Gaussian(1, 0) : new Gaussian(typical, SlopePriorVariance * typical * typical);
        var centre = AbilityPrior.Mean;
        ItemPrior = new ItemBelief(
            slope, new Gaussian(0 - (slope.Mean * centre), (InterceptPriorVariance * unit * unit) + (slope.Variance * centre * centre)),
            0 - (slope.Variance * centre));
    }

    public OnlineSettings Settings { get; }

    /// <summary>The items that are taken as known, and the population that new examinees come from.</summary>
    public ItemBank Calibration { get; }

    public Gaussian AbilityPrior { get; }

    public ItemBelief ItemPrior { get; }

    /// <summary>Why an answer cannot be scored, or null if it can. Answers that are not scored may have any code.</summary>
    public string? FaultOf(string item, int code, Learning learning = Learning.Both) => (learning, Calibration.Find(item)) switch
    {
        (Learning.Both, { } known) when known.CategoryOf(code) < 0 =>
            $"{code} is not one of the codes of item '{item}' ({string.Join(", ", known.Codes)}).",
        (Learning.Both, null) when code is not (0 or 1) =>
            $"Item '{item}' has no calibration, and until it has one only 0 and 1 can be scored, not {code}.",
        _ => null,
    };

    /// <exception cref="InvalidInputException">The answer has a fault.</exception>
    public OnlineStep Learn(
        AbilityBelief? examinee, string item, ItemBelief? belief, int code, long? time = null, Learning learning = Learning.Both)
    {
        if (FaultOf(item, code, learning) is { } fault)
        {
            throw new InvalidInputException($"{fault} Correct the code, or keep the answer unscored.");
        }

        var known = Calibration.Find(item);
        if (learning == Learning.Nothing || (learning == Learning.ItemOnly && (known is not null || code is not (0 or 1))))
        {
            return default;
        }

        var before = Drifted(examinee ?? new AbilityBelief(AbilityPrior), time);
        if (known is not null)
        {
            var (ability, logProbability) = MomentMatching.Update(before.Ability, known, known.CategoryOf(code));
            return new OnlineStep(before with { Ability = ability }, null, logProbability);
        }

        var joint = MomentMatching.Update(before.Ability, belief ?? ItemPrior, Settings.Link, right: code == 1);
        return new OnlineStep(learning == Learning.Both ? before with { Ability = joint.Ability } : null, joint.Item, joint.LogProbability);
    }

    /// <summary>The probability of each of an item's codes, lowest category first, allowing for what is uncertain.</summary>
    public IReadOnlyList<(int Code, double Probability)> Predict(Gaussian? ability, string item, ItemBelief? belief)
    {
        var examinee = new AbilityBelief(ability ?? AbilityPrior);
        var codes = Calibration.Find(item)?.Codes ?? [0, 1];
        var chances = codes.Select(code => Math.Exp(Learn(examinee, item, belief, code).LogProbability!.Value)).ToArray();
        var total = chances.Sum();
        return [.. codes.Zip(chances, (code, chance) => (code, chance / total))];
    }

    /// <summary>An answer that is untimed, or older than the latest, brings no drift.</summary>
    private AbilityBelief Drifted(AbilityBelief examinee, long? time)
    {
        if (time is not { } now || now <= examinee.Time)
        {
            return examinee;
        }

        var days = ((double)now - (examinee.Time ?? now)) / TimeSpan.MillisecondsPerDay;
        var room = Math.Max(0, (MaxWidening * AbilityPrior.Variance) - examinee.Ability.Variance);
        return new AbilityBelief(examinee.Ability.Widened(Math.Min(days * Settings.DriftPerDay, room)), now);
    }
}
