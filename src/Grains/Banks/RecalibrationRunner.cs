using Google.Protobuf;
using Ogive.Contracts.Banks;
using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;
using Ogive.Estimation.Online;
using Ogive.Grains.Jobs;
using Ogive.Storage.Banks;
using Ogive.V1;

namespace Ogive.Grains.Banks;

/// <summary>Calibrates a bank from its stored responses into a draft version.</summary>
internal sealed class RecalibrationRunner(BankStore store, BankVersions versions, IGrainFactory grains) : IJobRunner
{
    public JobKind Kind => JobKind.Recalibration;

    public async Task<JobResult> RunAsync(JobContext job)
    {
        var (bank, responses, _, _) = await BankSample.ReadAsync(store, job, withGroups: false);
        var published = await versions.PublishedAsync(job.Resource, bank.Scope.Owner, bank.PublishedVersion);
        var options = OptionsOf(JsonParser.Default.Parse<Recalibration>(job.Parameters), bank.ToMessage().OnlineModel.ToModel());
        var result = await job.ComputeAsync(() => Recalibrator.Run(responses, published, options, new Progress(job), job.Cancellation));
        if (result is null)
        {
            return new JobResult(
                "No version was made: apart from the anchors, "
                + $"no item has answers from {options.MinResponses:N0} examinees that determine it.");
        }

        var draft = VersionMessages.Draft(result.Bank);
        draft.Calibration = new CalibrationRun
        {
            Job = job.Id,
            BaseVersion = bank.PublishedVersion,
            ExamineeCount = responses.PersonCount,
            ResponseCount = responses.ResponseCount,
            EstimatedItems = result.Estimated,
            Converged = result.Fit.Converged,
            Iterations = result.Fit.Iterations,
            LogLikelihood = result.Fit.LogLikelihood,
            Warnings = { result.Warnings },
        };
        job.Cancellation.ThrowIfCancellationRequested();
        var number = await grains.Bank(job.Resource).AddDraftAsync(bank.Scope.Owner, draft);
        var summary = $"Draft version {number}: estimated {result.Estimated:N0} of {result.Bank.Count:N0} items "
            + $"from {responses.PersonCount:N0} examinees.";
        return new JobResult(string.Join(' ', result.Warnings.Prepend(summary)), number);
    }

    private static RecalibrationOptions OptionsOf(Recalibration settings, ItemModel onlineModel)
    {
        var model = settings.Model == ResponseModel.Unspecified ? onlineModel : settings.Model.ToModel();
        return new RecalibrationOptions
        {
            Method = settings.Algorithm == CalibrationAlgorithm.Mhrm ? CalibrationMethod.Mhrm : CalibrationMethod.Em,
            BinaryModel = model.IsBinary() ? model : model.HasFixedSlope() ? ItemModel.Rasch : ItemModel.TwoParameter,
            PolytomousModel = !model.IsBinary() ? model : model.HasFixedSlope() ? ItemModel.PartialCredit : ItemModel.Graded,
            Anchors = settings.RefitAll || settings.AnchorItems.Count > 0 ? settings.AnchorItems.ToHashSet() : null,
            MinResponses = settings.MinResponses > 0 ? settings.MinResponses : RecalibrationOptions.DefaultMinResponses,
            MaxThreads = 1,
        };
    }

    private sealed class Progress(JobContext job) : IProgress<CalibrationProgress>
    {
        public void Report(CalibrationProgress value) => job.Report(double.Lerp(BankSample.ReadingShare, 1, value.Fraction));
    }
}
