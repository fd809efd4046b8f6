using Microsoft.Extensions.DependencyInjection;
using Ogive.Grains.Events;
using Ogive.Grains.Jobs;
using Ogive.Grains.Ratings.Alerts;
using Ogive.Grains.Ratings.Refinement;
using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings;

internal static class RatingRegistration
{
    public static IServiceCollection AddRatings(this IServiceCollection services) => services
        .AddSingleton<RatingStore>()
        .AddSingleton<AlertMetrics>()
        .AddSingleton(provider => new PosteriorLoader<RaterRecord>(provider.GetRequiredService<RatingStore>().Raters.FindAsync, rater => rater.Id))
        .AddSingleton(provider => new PosteriorLoader<ProductRecord>(provider.GetRequiredService<RatingStore>().Products.FindAsync, product => product.Id))
        .AddSingleton<IJobRunner, RefinementRunner>();
}
