namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>The mean of −ln p over ratings, by their weights; zero without any.</summary>
internal struct MeanLoss
{
    private double sum;
    private double totalWeight;

    public readonly double Value => totalWeight == 0 ? 0 : sum / totalWeight;

    public void Add(double logProbability, double weight)
    {
        sum -= weight * logProbability;
        totalWeight += weight;
    }
}
