using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Ogive.V1;

namespace Ogive.Gateway.Ratings;

/// <summary>
/// Keeps <c>"stars": 0</c> out of the JSON of a product with no ratings. The field was released without presence, and
/// adding that would break generated code. Transcoding has no public setting for one field, hence the accessors.
/// </summary>
internal static class UnratedJson
{
    public static void LeaveOutStars(GrpcJsonTranscodingOptions transcoding)
    {
        foreach (var options in new[] { UnaryOptions(transcoding), StreamingOptions(transcoding) })
        {
            options.TypeInfoResolver = options.TypeInfoResolver!.WithAddedModifier(LeaveOutStars);
        }
    }

    private static void LeaveOutStars(JsonTypeInfo type)
    {
        if (type.Type != typeof(Product))
        {
            return;
        }

        foreach (var property in type.Properties.Where(property => property.Name is "stars" or "starProbabilities"))
        {
            property.ShouldSerialize = (product, _) => ((Product)product).StarsInterval is not null;
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_UnarySerializerOptions")]
    private static extern JsonSerializerOptions UnaryOptions(GrpcJsonTranscodingOptions transcoding);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_ServerStreamingSerializerOptions")]
    private static extern JsonSerializerOptions StreamingOptions(GrpcJsonTranscodingOptions transcoding);
}
