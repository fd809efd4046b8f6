using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Coding;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Mhrm;

/// <summary>
/// The answers of a range of persons, laid out so that each item is evaluated for many chains at once: as <see cref="BinaryAnswers"/>
/// where those suit, and otherwise listed by outcome. A row that stands for many persons gets many chains, since one would carry the
/// noise of a single draw at the weight of them all.
/// </summary>
internal sealed class ChainAnswers
{
    /// <summary>About what an answer tells of a trait. It only has to make the steps of persons with few answers longer.</summary>
    private const double InformationOfAnAnswer = 0.3;

    private readonly int[] starts;
    private readonly int[] chains;
    private readonly double[] information;

    /// <summary>By an item's first outcome.</summary>
    private readonly BinaryAnswers?[] binary;

    [MethodImpl(Simd.Hot)]
    public ChainAnswers(CalibrationModel model, CodedResponses responses, int from, int to, double weightToAChain)
    {
        var buffer = new int[responses.MostAnswers];
        (starts, binary) = (new int[model.Outcomes + 1], new BinaryAnswers?[model.Outcomes]);
        for (var person = from; person < to; person++)
        {
            var copies = Copies(responses.Weight(person), weightToAChain);
            Chains += copies;
            foreach (var outcome in responses.OutcomesOf(person, buffer))
            {
                starts[outcome + 1] += copies;
            }
        }

        foreach (var item in model.Items)
        {
            if (BinaryAnswers.Suits(item, responses.TotalWeight))
            {
                binary[item.FirstOutcome] = new BinaryAnswers(Chains);
                starts.AsSpan(item.FirstOutcome + 1, item.Outcomes).Clear();
            }
        }

        for (var outcome = 0; outcome < model.Outcomes; outcome++)
        {
            starts[outcome + 1] += starts[outcome];
        }

        (chains, Weights) = (new int[starts[^1]], new double[Simd.Padded(Chains)]);
        information = new double[model.Dimensions * Weights.Length];
        var next = (int[])starts.Clone();
        for (int person = from, chain = 0; person < to; person++)
        {
            var copies = Copies(responses.Weight(person), weightToAChain);
            for (var copy = 0; copy < copies; copy++, chain++)
            {
                Weights[chain] = responses.Weight(person) / copies;
                Place(chain, responses.OutcomesOf(person, buffer), responses.ItemOf, next);
            }
        }
    }

    public int Chains { get; }

    /// <summary>Each chain's weight, padded with zeros.</summary>
    public double[] Weights { get; }

    /// <summary>Null where the item's answers are listed by outcome.</summary>
    public BinaryAnswers? BinaryTo(ItemTerm item) => binary[item.FirstOutcome];

    public ReadOnlySpan<int> Giving(int outcome) => chains.AsSpan(starts[outcome]..starts[outcome + 1]);

    public ReadOnlySpan<double> InformationOn(int dimension) => information.AsSpan(dimension * Weights.Length, Weights.Length);

    private static int Copies(double weight, double weightToAChain) => Math.Max(1, (int)Math.Round(weight / weightToAChain));

    [MethodImpl(Simd.Hot)]
    private void Place(int chain, ReadOnlySpan<int> outcomes, ItemTerm[] itemOf, int[] next)
    {
        foreach (var outcome in outcomes)
        {
            var item = itemOf[outcome];
            if (BinaryTo(item) is { } signs)
            {
                signs.Set(chain, outcome - item.FirstOutcome);
            }
            else
            {
                chains[next[outcome]++] = chain;
            }

            foreach (var dimension in item.Dimensions)
            {
                information[(dimension * Weights.Length) + chain] += InformationOfAnAnswer;
            }
        }
    }
}
