using Ogive.Estimation.Items;

namespace Ogive.Estimation.Online;

/// <summary>Abilities and items that learn from each answer as it comes, in memory. Not for two threads at once.</summary>
public sealed class OnlineBank(OnlineSettings? settings = null, ItemBank? calibration = null)
{
    private readonly Dictionary<string, AbilityBelief> examinees = [];
    private readonly Dictionary<string, ItemBelief> items = [];

    public OnlineModel Model { get; private set; } = new(settings ?? new OnlineSettings(), calibration);

    /// <summary>The examinees with a scored answer.</summary>
    public IReadOnlyDictionary<string, AbilityBelief> Examinees => examinees;

    /// <summary>The items that have learned from an answer.</summary>
    public IReadOnlyDictionary<string, ItemBelief> Items => items;

    /// <summary>Takes these items as known from now on. The beliefs so far are kept.</summary>
    public void Publish(ItemBank? calibration) => Model = new OnlineModel(Model.Settings, calibration);

    /// <summary>Sets what is believed of an item, as when carrying on from saved state.</summary>
    public void Restore(string item, ItemBelief belief) => items[item] = Proper(belief, belief.IsProper, item);

    /// <summary>Sets what is believed of an examinee, as when carrying on from saved state.</summary>
    public void Restore(string examinee, AbilityBelief belief) => examinees[examinee] = Proper(belief, belief.Ability.IsProper, examinee);

    /// <inheritdoc cref="OnlineModel.Learn"/>
    public OnlineStep Learn(string examinee, string item, int code, long? time = null, Learning learning = Learning.Both)
    {
        var step = Model.Learn(
            examinees.TryGetValue(examinee, out var ability) ? ability : null, item,
            items.TryGetValue(item, out var belief) ? belief : null, code, time, learning);
        if (step.Examinee is { } moved)
        {
            examinees[examinee] = moved;
        }

        if (step.Item is { } learned)
        {
            items[item] = learned;
        }

        return step;
    }

    private static T Proper<T>(T belief, bool isProper, string id) =>
        isProper ? belief : throw new InvalidInputException(
            $"The belief about '{id}' is not a proper one. Give finite means and positive variances.");
}
