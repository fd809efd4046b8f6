using System.CommandLine;
using Ogive.Cli.Scoring;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.Files;
using Ogive.V1;

namespace Ogive.Cli.Banks;

/// <summary>The commands that read and erase a bank's examinees and their responses.</summary>
internal static class ExamineeCommands
{
    public static BankCommand Export()
    {
        var (examinee, output) = (ExamineeFlag(required: false), OutputFlag("The CSV file to write. Default: standard output."));
        return new BankCommand("export", "Write the stored responses as a long file, oldest first.", examinee, output).Running(call =>
        {
            var path = OutputPath.Of(call.Parsed, output) ?? (call.Parsed.WantsJson() ? null : OutputFile.StandardOutput);
            var request = new ListResponsesRequest
            {
                Bank = call.Bank,
                Examinee = call.Parsed.GetValue(examinee) ?? "",
                PageSize = BankCall.PageSize,
            };
            var responses = OgiveClient.AllPagesAsync<ResponseEvent>(async token =>
            {
                var page =
                    await call.Client.Responses.ListResponsesAsync(new ListResponsesRequest(request) { PageToken = token }, call.Options);
                return (page.Responses, page.NextPageToken);
            }).ToBlockingEnumerable(call.Cancellation);

            var count = 0L;
            OutputPath.WriteCsv(path, responses.Select(Row).Prepend(["person", "item", "response", "time", "event_id"]));
            call.Result(path is null ? new { responses } : new { count }, () => Output.Warn($"Wrote {count:N0} responses."));
            return Task.CompletedTask;

            object?[] Row(ResponseEvent response)
            {
                count++;
                var time = response.Time?.ToDateTime().ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", null);
                return [response.Examinee, response.Item, response.Response, time, response.EventId];
            }
        });
    }

    public static BankCommand Abilities()
    {
        var (examinee, output) = (ExamineeFlag(required: false), OutputFlag("Write them to this CSV file."));
        return new BankCommand("abilities", "List the examinees' live abilities, each with its version.", examinee, output)
            .Running(async call =>
            {
                var path = OutputPath.Of(call.Parsed, output);
                var examinees = call.Parsed.GetValue(examinee) is { } id
                    ? [await call.Client.Examinees.GetExamineeAsync(new() { Bank = call.Bank, Examinee = id }, call.Options)]
                    : await OgiveClient.AllPagesAsync<Examinee>(async token =>
                    {
                        var page = await call.Client.Examinees.ListExamineesAsync(
                            new() { Bank = call.Bank, PageSize = BankCall.PageSize, PageToken = token }, call.Options);
                        return (page.Examinees, page.NextPageToken);
                    }).ToListAsync(call.Cancellation);

                string[] headers = ["person", "theta", "se", "responses", "version", "group"];
                var rows = examinees.ConvertAll(one => one.Scored
                    ? (object?[])[one.Id, one.Ability.Mean, one.Ability.Sd, one.Count, one.Version, one.Group]
                    : [one.Id, null, null, one.Count, null, one.Group]);
                OutputPath.WriteCsv(path, rows.Prepend([.. headers]));
                call.Result(new { examinees }, path is not null ? () => Output.Warn($"Wrote {rows.Count:N0} examinees.") : () =>
                {
                    var table = new TextTable(headers);
                    rows.ForEach(table.Add);
                    table.Print();
                });
            });
    }

    public static BankCommand Score()
    {
        var examinee = ExamineeFlag(required: true);
        var version =
            new Option<int>("--version") { Description = "The version to score under. Default: the published one.", HelpName = "N" };
        var estimator = Choices.Option<Estimator>("--estimator", "How answers are scored. Default: eap.");
        return new BankCommand("score", "Score one examinee's stored answers afresh, under one version.", examinee, version, estimator)
            .Running(async call =>
            {
                var request = new ScoreExamineeRequest
                {
                    Bank = call.Bank,
                    Examinee = call.Parsed.GetRequiredValue(examinee),
                    Version = call.Parsed.GetValue(version),
                    Estimator = call.Parsed.GetValue(estimator) ?? default,
                };
                var score = await call.Client.Examinees.ScoreExamineeAsync(request, call.Options);
                call.Result(score, () => Output.Line(
                    $"Theta {score.Theta:0.000}{(score.AtBound ? " (at the bound)" : "")}, se {score.Se:0.000}, "
                    + $"from {score.Count:N0} answers under version {score.Version}."));
            });
    }

    public static BankCommand Erase()
    {
        var examinee = ExamineeFlag(required: true);
        return new BankCommand("erase", "Erase an examinee's id, responses, group and test sessions, for good.", examinee)
            .Running(async call =>
            {
                var erased = await call.Client.Examinees.EraseExamineeAsync(
                    new() { Bank = call.Bank, Examinee = call.Parsed.GetRequiredValue(examinee) }, call.Options);
                call.Result(erased, () => Output.Line($"Erased {erased.ResponseCount:N0} responses."));
            });
    }

    private static Option<string> ExamineeFlag(bool required) =>
        new("--examinee") { Description = required ? "The examinee's id." : "Only this examinee.", HelpName = "ID", Required = required };

    private static Option<string> OutputFlag(string description) => new("--out") { Description = description, HelpName = "FILE" };
}
