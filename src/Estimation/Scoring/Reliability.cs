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
        double reliability = 0;
        for (var node = 0; node < Rule.Count; node++)
        {
            var information = bank.Information(latent.Mean + (latent.StandardDeviation * Rule.Nodes[node]));
            reliability += Rule.Weights[node] * information / (information + (1 / latent.Variance));
        }

        return reliability;
    }
}
