using System.Text.Json.Serialization;

namespace Ogive.Estimation.Ratings.Formats;

[JsonSourceGenerationOptions(DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(PoolSettings))]
[JsonSerializable(typeof(RatingModel))]
[JsonSerializable(typeof(PredictionTally))]
internal sealed partial class RatingJson : JsonSerializerContext;
