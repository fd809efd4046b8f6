using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Tests.Calibration;

/// <summary>The batched sums in single precision, against Louis' identity for the 2PL written out plainly.</summary>
public sealed class StandardErrorTests
{
    [Theory]
    [InlineData(7, 7, 0.0)]
    [InlineData(45, 45, 0.0)]
    [InlineData(45, 36, 0.0)]
    [InlineData(30, 9, 0.0)]
    [InlineData(45, 45, 0.7)]
    public void Errors_are_those_of_the_plain_sums_however_the_answers_are_spread(int items, int answersEach, double shareCutShort)
    {
        var (truth, random) = (Simulation.Bank(ItemModel.TwoParameter, items), new SeededRandom(1));
        var data = Simulation.Responses(
            truth.Items.Select(item => item.Id),
            Simulation.Answers(truth, 400, answersEach: answersEach)
                .Select(answers => random.NextUniform() < shareCutShort ? answers[..(1 + random.NextIndex(answersEach))] : answers));

        var bank = Calibrator.Calibrate(data, new()).Bank;

        Fits.AssertErrorsNear(
            Information(bank, data).Inverse().Diagonal().Select(variance => (double?)Math.Sqrt(variance)),
            bank.Items.SelectMany(item => item.Errors.Slopes.Concat(item.Errors.Intercepts)),
            2e-4);
    }

    private static Matrix<double> Information(ItemBank bank, ResponseData data)
    {
        double[] grid = [.. Enumerable.Range(0, 61).Select(point => -6 + (0.2 * point))];
        var right = Array.ConvertAll(grid, theta => bank.Items.Select(item => item.Probability(theta, 1)).ToArray());
        var information = Enumerable.Range(0, 2 * bank.Count).Select(_ => new double[2 * bank.Count]).ToArray();
        for (var person = 0; person < data.PersonCount; person++)
        {
            var answers = data.ResponsesOf(person).ToArray();
            var masses = grid.Select((theta, point) => answers.Aggregate(
                Normal.Density(theta), (mass, answer) => mass * Math.Abs(1 - answer.Code - right[point][answer.Item]))).ToArray();
            var (total, meanScores) = (masses.Sum(), new double[2 * bank.Count]);
            foreach (var point in Enumerable.Range(0, grid.Length).Where(point => masses[point] > 1e-10 * total))
            {
                var (share, scores) = (masses[point] / total, new double[2 * bank.Count]);
                foreach (var answer in answers)
                {
                    var (chance, slope) = (right[point][answer.Item], 2 * answer.Item);
                    (scores[slope], scores[slope + 1]) = ((answer.Code - chance) * grid[point], answer.Code - chance);
                    AddSquare([grid[point], 1], share * chance * (1 - chance), slope);
                }

                AddSquare(scores, -share, 0);
                TensorPrimitives.MultiplyAdd(scores, share, meanScores, meanScores);
            }

            AddSquare(meanScores, 1, 0);
        }

        return Matrix<double>.Build.DenseOfRowArrays(information);

        void AddSquare(double[] vector, double factor, int first)
        {
            for (var row = 0; row < vector.Length; row++)
            {
                var cells = information[first + row].AsSpan(first, vector.Length);
                TensorPrimitives.MultiplyAdd(vector, factor * vector[row], cells, cells);
            }
        }
    }
}
