using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Coding;
using Ogive.Estimation.Calibration.Model;

namespace Ogive.Estimation.Calibration.Mhrm;

/// <summary>
/// The answers of a range of persons, listed by outcome so that each item is evaluated for many chains at once. A row that stands for
/// many persons gets many chains, since one would carry the noise of a single draw at the weight of them all.
/// </summary>
internal sealed class ChainAnswers
{
    /// <summary>About what an answer tells of a trait. It only has to make the steps of persons with few answers longer.</summary>
    private const double InformationOfAnAnswer = 0.3;

    private readonly int[] starts;
    private readonly int[] chains;
    private readonly double[] information;

    [MethodImpl(Simd.Hot)]
    public ChainAnswers(CalibrationModel model, CodedResponses responses, int from, int to, double weightToAChain)
    {
        var buffer = new int[responses.MostAnswers];
        starts = new int[model.Outcomes + 1];
        for (var person = from; person < to; person++)
        {
            var copies = Copies(responses.Weight(person), weightToAChain);
            Chains += copies;
            foreach (var outcome in responses.OutcomesOf(person, buffer))
            {
                starts[outcome + 1] += copies;
            }
        }

        for (var outcome = 0; outcome < model.Outcomes; outcome++)
        {
            starts[outcome + 1] += starts[outcome];
        }

        chains = new int[starts[^1]];
        Weights = new double[Simd.Padded(Chains)];
        information = new double[model.Dimensions * Chains];
        var next = (int[])starts.Clone();
        for (int person = from, chain = 0; person < to; person++)
        {
            var copies = Copies(responses.Weight(person), weightToAChain);
            for (var copy = 0; copy < copies; copy++, chain++)
            {
                Weights[chain] = responses.Weight(person) / copies;
                foreach (var outcome in responses.OutcomesOf(person, buffer))
                {
                    chains[next[outcome]++] = chain;
                    foreach (var dimension in responses.ItemOf[outcome].Dimensions)
                    {
                        information[(dimension * Chains) + chain] += InformationOfAnAnswer;
                    }
                }
            }
        }
    }

    public int Chains { get; }

    /// <summary>Each chain's weight, padded with zeros.</summary>
    public double[] Weights { get; }

    public ReadOnlySpan<int> Giving(int outcome) => chains.AsSpan(starts[outcome]..starts[outcome + 1]);

    public ReadOnlySpan<double> InformationOn(int dimension) => information.AsSpan(dimension * Chains, Chains);

    private static int Copies(double weight, double weightToAChain) => Math.Max(1, (int)Math.Round(weight / weightToAChain));
}
