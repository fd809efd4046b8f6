using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Scoring;

public static class Reliability
{
    private static readonly GaussHermite Rule = new(61);

    /// <summary>
    /// The reliability to expect if everyone answered every item of a one-dimensional bank: the mean of I/(I + 1/σ²) over its
    /// latent distribution.
    /// </summary>
    public static double Marginal(ItemBank bank)
    {
        bank.RequireOneDimension("Marginal reliability");
        var latent = bank.Latent.Marginal();
        return Rule.Mean(latent, theta =>
        {
            var information = bank.Information(theta);
            return information / (information + (1 / latent.Variance));
        });
    }
}
