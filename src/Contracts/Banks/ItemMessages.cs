using Ogive.Estimation;
using Ogive.Estimation.Items;
using Ogive.V1;

namespace Ogive.Contracts.Banks;

/// <summary>Translates between the library's items and the API's.</summary>
public static class ItemMessages
{
    /// <summary>The API's enumerations follow the library's, after a first value that means unspecified.</summary>
    public static ResponseModel ToMessage(this ItemModel model) => (ResponseModel)(model + 1);

    public static ItemModel ToModel(this ResponseModel model) => (ItemModel)(model - 1);

    public static Link ToLink(this ResponseLink link) => link == ResponseLink.Unspecified ? Link.Logistic : (Link)(link - 1);

    public static Gaussian ToGaussian(this Estimate estimate) => new(estimate.Mean, estimate.Sd * estimate.Sd);

    public static ItemBank ToBank(this BankVersion version) =>
        new(version.Items.Select(item => item.ToItem(scalingConstant: null)), new LatentDistribution(version.Latent.ToGaussian()));

    /// <summary>The item in slope-intercept form and, given a scaling constant, in difficulty form too if it has one.</summary>
    public static ItemParameters ToMessage(this Item item, double? scalingConstant = null)
    {
        var message = new ItemParameters
        {
            Id = item.Id,
            Model = item.Model.ToMessage(),
            Link = (ResponseLink)(item.Link + 1),
            Slope = item.Slope,
            Intercepts = { item.Intercepts },
            Guessing = item.Guessing,
            UpperAsymptote = item.UpperAsymptote,
            Group = item.Group ?? "",
            Codes = { item.Codes },
            SlopeError = item.Errors?.Slopes[0] ?? 0,
            InterceptErrors = { item.Errors?.Intercepts.Select(error => error ?? 0) ?? [] },
            GuessingError = item.Errors?.Guessing ?? 0,
            Flags = { item.Flags },
        };
        if (scalingConstant is { } scaling && DifficultyForm.Exists(item))
        {
            var form = DifficultyForm.Of(item, scaling);
            message.Discrimination = form.Discrimination;
            message.Difficulties.Add(form.Difficulties);
        }

        SetIfKnown(item.Statistics?.Responses, count => message.ResponseCount = count);
        SetIfKnown(item.Statistics?.Infit, infit => message.Infit = infit);
        SetIfKnown(item.Statistics?.Outfit, outfit => message.Outfit = outfit);
        return message;
    }

    /// <exception cref="InvalidInputException">The message does not describe an item.</exception>
    public static Item ToItem(this ItemParameters message, double? scalingConstant)
    {
        var item = Parameters(message, scalingConstant);
        if (!((double[])[message.ResponseCount, message.Infit, message.Outfit]).All(double.IsFinite))
        {
            throw new InvalidInputException($"Item '{message.Id}': its response count, infit or outfit is not a number. Leave it out.");
        }

        var interceptErrors = message.InterceptErrors.Count > 0 ? message.InterceptErrors : item.Intercepts.Select(_ => 0.0);
        item = message.Codes.Count > 0 ? item with { Codes = [.. message.Codes] } : item;
        return item with
        {
            Group = message.Group.Length > 0 ? message.Group : null,
            Flags = [.. message.Flags],
            Errors = message is { SlopeError: 0, InterceptErrors.Count: 0, GuessingError: 0 }
                ? null
                : new ItemErrors([Known(message.SlopeError)], [.. interceptErrors.Select(Known)], Known(message.GuessingError)),
            Statistics = message.HasResponseCount || message.HasInfit || message.HasOutfit
                ? new ItemStatistics(
                    message.ResponseCount, message.HasInfit ? message.Infit : null, message.HasOutfit ? message.Outfit : null)
                : null,
        };
    }

    private static Item Parameters(ItemParameters message, double? scalingConstant)
    {
        var inDifficultyForm = message.Intercepts.Count == 0;
        var upper = message.HasUpperAsymptote ? message.UpperAsymptote : 1;
        var model = message.Model != ResponseModel.Unspecified ? message.Model.ToModel()
            : (inDifficultyForm ? message.Difficulties : message.Intercepts).Count > 1 ? ItemModel.Graded
            : message.Guessing != 0 || upper != 1 ? ItemModel.ThreeParameter
            : ItemModel.TwoParameter;
        var fault = message switch
        {
            { Intercepts.Count: 0, Difficulties.Count: 0 } => "it has no parameters. Give intercepts or difficulties.",
            { Intercepts.Count: 0, HasSlope: true, HasDiscrimination: false }
                or { Intercepts.Count: > 0, HasSlope: false, HasDiscrimination: true } =>
                "it mixes the two forms. Give a slope with intercepts, or a discrimination with difficulties.",
            { Intercepts.Count: 0 } when scalingConstant is null =>
                "it is in difficulty form, which means nothing without its D. Declare the scaling constant: 1 or 1.702.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InvalidInputException($"Item '{message.Id}': {fault}");
        }

        return inDifficultyForm
            ? new DifficultyForm(message.HasDiscrimination ? message.Discrimination : 1, [.. message.Difficulties])
                .ToItem(message.Id, model, scalingConstant!.Value, message.Guessing, upper, message.Link.ToLink())
            : new Item(message.Id, model, [message.HasSlope ? message.Slope : 1], [.. message.Intercepts], message.Guessing, upper,
                message.Link.ToLink());
    }

    private static double? Known(double error) => error == 0 ? null : error;

    private static void SetIfKnown(double? value, Action<double> set)
    {
        if (value is { } known)
        {
            set(known);
        }
    }
}
