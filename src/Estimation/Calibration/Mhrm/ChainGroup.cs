using System.Numerics;
using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Mhrm;

/// <summary>
/// The Metropolis-Hastings chains of some of the persons, with random numbers of their own. A sweep moves one trait at a time, which
/// involves only that trait's items, so in ten dimensions it costs and mixes about as it does in one.
/// </summary>
internal sealed class ChainGroup
{
    /// <summary>The best share of proposals to accept, for steps that are never very short.</summary>
    private const double TargetAcceptance = 0.32;

    private readonly CalibrationModel model;
    private readonly ChainAnswers answers;
    private readonly SeededRandom random;
    private readonly Points abilities;
    private readonly Points gathered;
    private readonly double[] stepSizes;
    private readonly double[] steps;
    private readonly double[] proposals;
    private readonly double[] ratios;
    private readonly double[] before;
    private readonly double[] after;
    private readonly double[] weights;
    private readonly double[] scores;

    public ChainGroup(CalibrationModel model, ChainAnswers answers, SeededRandom random)
    {
        (this.model, this.answers, this.random) = (model, answers, random);
        abilities = new Points(model.Dimensions, answers.Chains);
        gathered = new Points(model.Dimensions, answers.Chains);
        var length = abilities.Length;
        (steps, proposals, ratios) = (new double[length], new double[length], new double[length]);
        (before, after, weights) = (new double[length], new double[length], new double[length]);
        scores = new double[(model.LargestTerm + 1) * length];
        stepSizes = new double[model.Dimensions];
        stepSizes.AsSpan().Fill(2);
        Sums = new ScoreSums(model);
        (Totals, Products) = (new double[model.Dimensions], new double[model.Dimensions * model.Dimensions]);
    }

    /// <summary>The complete-data derivatives at the abilities that the latest sweep met.</summary>
    public ScoreSums Sums { get; }

    /// <summary>The weighted sum of those abilities.</summary>
    public double[] Totals { get; }

    /// <summary>The weighted sum of their products, row by row.</summary>
    public double[] Products { get; }

    /// <summary>Carries the abilities over to a new origin and unit.</summary>
    public void Follow(Rescaling rescaling)
    {
        for (var dimension = 0; dimension < model.Dimensions; dimension++)
        {
            Simd.Scale(
                abilities.Along(dimension), 1 / rescaling.Scale[dimension], -rescaling.Shift[dimension] / rescaling.Scale[dimension]);
            abilities.Along(dimension)[abilities.Count..].Clear();
        }
    }

    [MethodImpl(Simd.Hot)]
    public void Sweep(Sweep sweep)
    {
        Array.Clear(Sums.Gradient);
        if (sweep.WithInformation)
        {
            Array.Clear(Sums.Information);
        }

        SumAbilities();
        if (model.Latent.Size > 0)
        {
            Score(model.Latent, 0, abilities, answers.Weights, sweep);
        }

        for (var dimension = 0; dimension < model.Dimensions; dimension++)
        {
            Propose(dimension, sweep);
            foreach (var item in sweep.ItemsOn[dimension])
            {
                Weigh(item, dimension, sweep);
            }

            var accepted = Accept(dimension);
            stepSizes[dimension] *= sweep.Tunes && answers.Chains > 0 ? Math.Exp((accepted / answers.Chains) - TargetAcceptance) : 1;
        }
    }

    [MethodImpl(Simd.Hot)]
    private void SumAbilities()
    {
        var size = model.Dimensions;
        for (var row = 0; row < size; row++)
        {
            Simd.Multiply(before, answers.Weights, abilities.Along(row));
            Totals[row] = Simd.Sum(before);
            for (var column = 0; column <= row; column++)
            {
                Products[(row * size) + column] = Products[(column * size) + row] = Simd.Dot(before, abilities.Along(column));
            }
        }
    }

    /// <summary>Leaves the probabilities in <see cref="before"/>.</summary>
    [MethodImpl(Simd.Hot)]
    private void Score(Term term, int outcome, Points points, ReadOnlySpan<double> pointWeights, Sweep sweep)
    {
        term.Evaluate(term.Of(sweep.Values), outcome, points, before.AsSpan(0, points.Length), scores);
        AddScores(term, pointWeights, sweep);
    }

    [MethodImpl(Simd.Inline)]
    private void AddScores(Term term, ReadOnlySpan<double> pointWeights, Sweep sweep)
    {
        Sums.AddGradient(term, scores, pointWeights);
        if (sweep.WithInformation)
        {
            Sums.AddInformation(term, scores, pointWeights);
        }
    }

    /// <summary>
    /// Draws a step for each chain, from half to one and a half times the usual length either way, and starts its acceptance ratio with
    /// the latent distribution's. Leaving out short steps about halves the chains' autocorrelation.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void Propose(int dimension, Sweep sweep)
    {
        var precision = sweep.Precision.AsSpan(dimension * model.Dimensions, model.Dimensions);
        ratios.AsSpan().Fill(-Simd.Dot(precision, sweep.Mean));
        for (var other = 0; other < precision.Length; other++)
        {
            Simd.Add(ratios, abilities.Along(other), precision[other]);
        }

        for (var chain = 0; chain < answers.Chains; chain++)
        {
            var draw = (2 * random.NextUniform()) - 1;
            steps[chain] = draw + Math.CopySign(0.5, draw);
        }

        var (own, size) = (precision[dimension], stepSizes[dimension]);
        var information = answers.InformationOn(dimension).Vectors();
        var moves = steps.AsSpan().Vectors();
        var products = ratios.AsSpan().Vectors();
        for (var i = 0; i < moves.Length; i++)
        {
            moves[i] *= new Vector<double>(size) / Vector.SquareRoot(new Vector<double>(own) + information[i]);
            products[i] = SimdMath.Exp(-moves[i] * (products[i] + (moves[i] * (0.5 * own))), limit: 300);
        }

        abilities.Along(dimension).CopyTo(proposals);
        Simd.Add(proposals, steps);
    }

    /// <summary>Multiplies in the item's likelihood ratios. On the item's first trait, also sums its scores.</summary>
    [MethodImpl(Simd.Hot)]
    private void Weigh(ItemTerm item, int dimension, Sweep sweep)
    {
        if (answers.BinaryTo(item) is not { } binary)
        {
            for (var category = 0; category < item.Outcomes; category++)
            {
                WeighCategory(item, category, dimension, sweep);
            }

            return;
        }

        var own = item.Of(sweep.Values);
        var byIntercept = scores.AsSpan(item.FreeSlopes * abilities.Length, abilities.Length);
        item.Eta(own, abilities, byIntercept);
        binary.Weigh(byIntercept, own[^1], item.Slope(own, Array.IndexOf(item.Dimensions, dimension)), steps, ratios);
        if (dimension == item.Dimensions[0])
        {
            item.ScoreSlopes(byIntercept, abilities, scores);
            AddScores(item, answers.Weights, sweep);
        }
    }

    [MethodImpl(Simd.Hot)]
    private void WeighCategory(ItemTerm item, int category, int dimension, Sweep sweep)
    {
        var chains = answers.Giving(item.FirstOutcome + category);
        if (chains.IsEmpty)
        {
            return;
        }

        gathered.Resize(chains.Length);
        foreach (var loaded in item.Dimensions)
        {
            Gather(abilities.Along(loaded), chains, gathered.Along(loaded));
        }

        Span<double> current = before.AsSpan(0, gathered.Length), proposed = after.AsSpan(0, gathered.Length);
        if (dimension == item.Dimensions[0] && item.Size > 0)
        {
            Gather(answers.Weights, chains, weights.AsSpan(0, gathered.Length));
            Score(item, category, gathered, weights.AsSpan(0, gathered.Length), sweep);
        }
        else
        {
            item.Evaluate(item.Of(sweep.Values), category, gathered, current, default);
        }

        Gather(proposals, chains, gathered.Along(dimension));
        item.Evaluate(item.Of(sweep.Values), category, gathered, proposed, default);
        var products = ratios;
        for (var place = 0; place < chains.Length; place++)
        {
            products[chains[place]] *= proposed[place] / current[place];
        }
    }

    [MethodImpl(Simd.Hot)]
    private static void Gather(ReadOnlySpan<double> source, ReadOnlySpan<int> chains, Span<double> target)
    {
        target[chains.Length..].Clear();
        for (var place = 0; place < chains.Length; place++)
        {
            target[place] = source[chains[place]];
        }
    }

    [MethodImpl(Simd.Hot)]
    private double Accept(int dimension)
    {
        var current = abilities.Along(dimension);
        var accepted = 0;
        for (var chain = 0; chain < answers.Chains; chain++)
        {
            var moves = random.NextUniform() < ratios[chain] ? 1 : 0;
            current[chain] += moves * steps[chain];
            accepted += moves;
        }

        return accepted;
    }
}
