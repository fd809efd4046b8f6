using Ogive.Estimation;
using Ogive.V1;

namespace Ogive.Grains;

internal static class EstimateMessages
{
    public static Estimate ToMessage(this Gaussian belief) => new() { Mean = belief.Mean, Sd = belief.StandardDeviation };
}
