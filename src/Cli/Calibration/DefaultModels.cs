using Ogive.Estimation.Items;
using Ogive.Estimation.Responses;

namespace Ogive.Cli.Calibration;

/// <summary>The models of items for which the user names none: 2PL if binary, and otherwise graded.</summary>
internal static class DefaultModels
{
    public static Dictionary<string, ItemModel> Of(ResponseData data)
    {
        var codes = data.ItemIds.Select(_ => new HashSet<int>()).ToArray();
        for (var person = 0; person < data.PersonCount; person++)
        {
            foreach (var response in data.ResponsesOf(person))
            {
                codes[response.Item].Add(response.Code);
            }
        }

        // Beside longer scales, two codes other than 0 and 1 are two categories of such a scale.
        var hasScales = codes.Any(own => own.Count > 2);
        return data.ItemIds.Zip(codes).ToDictionary(
            item => item.First,
            item => hasScales && !item.Second.IsSubsetOf([0, 1]) ? ItemModel.Graded : ItemModel.TwoParameter);
    }
}
