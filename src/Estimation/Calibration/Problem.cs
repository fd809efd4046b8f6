using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Coding;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Calibration;

/// <summary>A model, its data, and the means to work on them.</summary>
internal sealed record Problem(CalibrationModel Model, CodedResponses Responses, CalibrationOptions Options, Workers Workers)
{
    public static Problem Of(ResponseData data, CalibrationOptions options, CancellationToken cancellation = default)
    {
        options.Validate();
        if (data.ResponseCount == 0 || data.TotalWeight == 0)
        {
            throw new InvalidInputException("There are no responses to calibrate from. Give at least one answer, with a count above 0.");
        }

        var workers = new Workers(options.MaxThreads ?? Environment.ProcessorCount, cancellation);
        var dimensions = options.Dimensions.Count > 0 ? options.Dimensions.Count : options.Anchors?.Dimensions ?? 1;
        var tally = new CodeTally(data, workers);
        var model = new CalibrationModel(ItemPlanner.Plan(data.ItemIds, tally, dimensions, options), dimensions, options);
        return new Problem(model, new CodedResponses(data, tally.Cells, model), options, workers);
    }
}
