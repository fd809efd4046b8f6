// The statistics alone, with no server: rank products, then calibrate items and score an examinee. The data are simulated.
using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings;
using Ogive.Estimation.Responses;
using Ogive.Estimation.Scoring;

var pool = new RatingPool();
foreach (var rating in RatingSimulator.Simulate(new RatingSimulation { Raters = 200, Products = 50, Ratings = 3_000 }).Ratings)
{
    pool.Rate($"r{rating.Rater}", $"p{rating.Product}", rating.Level + 1, rating.Time);
}

pool.Refine();
var best = pool.Products.MaxBy(product => product.Quality.Mean)!;
Console.WriteLine($"Best product: {best.Id}, {best.Stars:0.00} stars against a raw mean of {best.MeanRating:0.00}");

var (responses, random) = (new ResponseDataBuilder(), new SeededRandom(1));
for (var person = 0; person < 500; person++)
{
    var ability = random.NextNormal();
    for (var item = 0; item < 10; item++)
    {
        var difficulty = (item - 4.5) / 3;
        responses.Add($"e{person}", $"q{item}", random.NextUniform() < 1 / (1 + Math.Exp(difficulty - ability)) ? 1 : 0);
    }
}

var fit = Calibrator.Calibrate(responses.Build(), new CalibrationOptions { Model = ItemModel.Rasch });
var score = new Scorer(fit.Bank).Score([new ItemResponse(0, 1), new ItemResponse(5, 1), new ItemResponse(9, 0)]);
Console.WriteLine($"Converged: {fit.Converged}. Right, right, wrong scores {score.Theta:0.00} with SE {score.StandardError:0.00}");
