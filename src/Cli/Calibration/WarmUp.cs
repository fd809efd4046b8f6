using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;
using Ogive.Estimation.Responses;

namespace Ogive.Cli.Calibration;

/// <summary>
/// Compiling the estimator takes longer than running it on 100,000 persons. So while one processor reads the file, another calibrates a
/// few made-up rows, and the result is thrown away. Disposal stops that and does not wait.
/// </summary>
internal sealed class WarmUp : IDisposable
{
    private const int Persons = 16;
    private const int ItemsToADimension = 4;

    private readonly CancellationTokenSource stop = new();

    public WarmUp(CalibrationOptions options, int dimensions)
    {
        if ((options.MaxThreads ?? Environment.ProcessorCount) > 1)
        {
            // Beyond two dimensions the same code serves any number. The task is never awaited: its failure would be the real run's too.
            var token = stop.Token;
            _ = Task.Run(() => Calibrate(options, Math.Min(dimensions, CalibrationOptions.MaxEmDimensions + 1), token), token);
        }
    }

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
    }

    private static void Calibrate(CalibrationOptions options, int dimensions, CancellationToken cancellation)
    {
        var builder = new ResponseDataBuilder();
        var categories = options.Model.IsBinary() ? 2 : 3;
        for (var person = 0; person < Persons; person++)
        {
            for (var item = 0; item < dimensions * ItemsToADimension; item++)
            {
                builder.Add($"{person}", $"{item}", (person + (person * (item + 3) * 5 % 7)) * categories / (Persons + 7));
            }
        }

        var data = builder.Build();
        var brief = options with { Dimensions = [.. data.ItemIds.Chunk(ItemsToADimension)], MaxIterations = 3, QuadraturePoints = 9 };
        Calibrator.Calibrate(data, brief, progress: null, cancellation);
    }
}
