using Microsoft.Extensions.DependencyInjection;

namespace Ogive.Gateway.Ratings;

internal static class RatingRegistration
{
    public static IServiceCollection AddRatings(this IServiceCollection services) => services.AddSingleton<RatingIntake>();
}
