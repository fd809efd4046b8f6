using Ogive.Estimation.Items;

namespace Ogive.Estimation.Benchmarks.Calibration;

/// <summary>The R package mirt, at its default settings, which compute no standard errors.</summary>
internal static class Mirt
{
    /// <summary>Null where R or mirt is not installed.</summary>
    public static async Task<Timing?> TimeAsync(Workload workload, string file)
    {
        var traits =
            workload.Options.Dimensions.Select((items, trait) => (Name: $"F{trait + 1}", Items: string.Join(',', items))).ToArray();
        var loadings = string.Concat(traits.Select(trait => $"{trait.Name} = {trait.Items}\\n"));
        var model = traits.Length == 0 ? "1" : $"'{loadings}COV = {string.Join('*', traits.Select(trait => trait.Name))}'";
        var script = $"""
            suppressMessages(library(mirt))
            answers <- read.csv(commandArgs(TRUE)[1])[, -1]
            took <- system.time(fit <- mirt(answers, {model}, itemtype = '{(workload.Options.Model == ItemModel.Graded ? "graded" : "2PL")}',
              method = '{(traits.Length == 0 ? "EM" : "MHRM")}', verbose = FALSE))
            cat(sprintf('%.4f', c(took[['elapsed']], took[['user.self']] + took[['sys.self']],
              extract.mirt(fit, 'iterations'), extract.mirt(fit, 'logLik'))))
            """;
        return await RScript.RunAsync(script, file) is [var seconds, var cpu, var cycles, var logLikelihood]
            ? new(seconds, cpu, (int)cycles, logLikelihood)
            : null;
    }
}
