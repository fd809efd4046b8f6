using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Benchmarks.Adaptive;

/// <summary>Times the R package catR, where it is installed.</summary>
internal static class CatR
{
    /// <summary>A step is thetaEst and nextItem. It leaves out the standard error, which Ogive's step includes.</summary>
    private const string Script = """
        suppressMessages(library(catR))
        given <- commandArgs(trailingOnly = TRUE)
        table <- read.csv(given[1]); method <- given[2]; length <- as.integer(given[3])
        bank <- cbind(table$a, table$b, 0, 1)
        take <- function(ability) {
          items <- NULL; answers <- NULL; theta <- 0
          for (step in seq_len(length)) {
            item <- nextItem(bank, theta = theta, out = items, criterion = "MFI")$item
            items <- c(items, item)
            answers <- c(answers, as.integer(runif(1) < plogis(bank[item, 1] * (ability - bank[item, 2]))))
            theta <- thetaEst(bank[items, , drop = FALSE], answers, method = method)
          }
        }
        abilities <- qnorm(ppoints(30))
        take(0)
        spent <- system.time(for (ability in abilities) take(ability))
        cat(1e6 * (spent[["user.self"]] + spent[["sys.self"]]) / (length * NROW(abilities)))
        """;

    /// <summary>CPU time, or null without R and catR.</summary>
    public static async Task<double?> MicrosecondsPerStepAsync(string bankFile, Estimator estimator, int length)
    {
        var method = estimator switch { Estimator.Eap => "EAP", Estimator.Map => "BM", Estimator.Ml => "ML", _ => "WL" };
        return await RScript.RunAsync(Script, bankFile, method, $"{length}") is [var time] ? time : null;
    }
}
