using System.CommandLine;
using Ogive.Cli.Api;
using Ogive.Cli.Terminal;
using Ogive.Contracts;
using Ogive.Files;
using Ogive.V1;

namespace Ogive.Cli.Banks;

/// <summary>The commands that read and erase a bank's examinees and their responses.</summary>
internal static class ExamineeCommands
{
    public static Command Export()
    {
        var (examinee, output) = (ExamineeFlag(required: false), OutputFlag("The CSV file to write. Default: standard output."));
        var command = new Command("export", "Write the stored responses as a long file, oldest first.") { NamedBank.Name, examinee, output };
        return command.Calls(async call =>
        {
            var path = OutputPath.Of(call.Parsed, output) ?? (call.Parsed.WantsJson() ? null : OutputFile.StandardOutput);
            var request = new ListResponsesRequest
            {
                Bank = call.Bank(),
                Examinee = call.Value(examinee) ?? "",
                PageSize = Paging.MaxSize,
            };
            var count = 0L;
            var responses = ApiCall.Rows(
                token => call.Client.Responses.ListResponsesAsync(new(request) { PageToken = token }, call.Options),
                page =>
                {
                    count += page.Responses.Count;
                    return (page.Responses, page.NextPageToken);
                }).ToBlockingEnumerable(call.Cancellation);

            OutputPath.WriteCsv(path, responses.Select(Row).Prepend(["person", "item", "response", "time", "event_id"]));
            Output.ResultOfExport(
                call.Parsed,
                path is null ? new { responses } : new { count },
                () => Output.Warn($"Wrote {count:N0} responses."));
            if (count == 0 && call.Value(examinee) is { Length: > 0 } id)
            {
                Output.Warn($"'{id}' has no responses. Ids are case-sensitive.{await call.ExamineeHintAsync(id)}");
            }

            static object?[] Row(ResponseEvent response)
            {
                var time = response.Time?.ToDateTime().ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", null);
                return [response.Examinee, response.Item, response.Response, time, response.EventId];
            }
        });
    }

    public static Command Abilities()
    {
        var (examinee, output) = (ExamineeFlag(required: false), OutputFlag("Write them to this CSV file."));
        return new Command("abilities", "List the examinees' live abilities, each with its version.") { NamedBank.Name, examinee, output }
            .Calls(async call =>
            {
                var path = OutputPath.Of(call.Parsed, output);
                var examinees = call.Value(examinee) is { } id
                    ? [await call.Client.Examinees.GetExamineeAsync(new() { Bank = call.Bank(), Examinee = id }, call.Options)]
                    : await call.ListAsync(
                        token => call.Client.Examinees.ListExamineesAsync(
                            new() { Bank = call.Bank(), PageSize = Paging.MaxSize, PageToken = token }, call.Options),
                        page => (page.Examinees, page.NextPageToken));

                string[] headers = ["person", "theta", "se", "responses", "version", "group"];
                var rows = examinees.ConvertAll(one => one.Scored
                    ? (object?[])[one.Id, one.Ability.Mean, one.Ability.Sd, one.Count, one.Version, one.Group]
                    : [one.Id, null, null, one.Count, null, one.Group]);
                OutputPath.WriteCsv(path, rows.Prepend([.. headers]));
                Output.ResultOfExport(call.Parsed, new { examinees }, () =>
                {
                    if (path is not null && !CsvOutput.IsOn)
                    {
                        Output.Warn($"Wrote {rows.Count:N0} examinees.");
                        return;
                    }

                    var table = new TextTable(headers);
                    rows.ForEach(table.Add);
                    table.Print();
                });
            });
    }

    public static Command Score()
    {
        var examinee = ExamineeFlag(required: true);
        var version = Flag.Of<int>("--version", "N", "The version to score under. Default: the published one.");
        var estimator = Choices.Option<Estimator>("--estimator", "How answers are scored. Default: eap.");
        return new Command("score", "Score an examinee's stored answers afresh, under one version.") { NamedBank.Name, examinee, version, estimator }
            .Calls(async call =>
            {
                var request = new ScoreExamineeRequest
                {
                    Bank = call.Bank(),
                    Examinee = call.Required(examinee),
                    Version = call.Value(version),
                    Estimator = call.Value(estimator) ?? default,
                };
                var score = await call.Client.Examinees.ScoreExamineeAsync(request, call.Options);
                call.Result(score, () => Output.Line(
                    $"Theta {score.Theta:0.000}{(score.AtBound ? " (at the bound)" : "")}, se {score.Se:0.000}, "
                    + $"from {score.Count:N0} answers under version {score.Version}."));
            });
    }

    public static Command Erase()
    {
        var examinee = ExamineeFlag(required: true);
        return new Command("erase", "Erase an examinee's id, responses, group and test sessions, for good.") { NamedBank.Name, examinee }
            .Calls(async call =>
            {
                var erased = await call.Client.Examinees.EraseExamineeAsync(
                    new() { Bank = call.Bank(), Examinee = call.Required(examinee) }, call.Options);
                if (erased.ResponseCount == 0)
                {
                    var id = call.Required(examinee);
                    Output.Warn(
                        $"'{id}' had no responses. Unless erased before, check the id, which is case-sensitive."
                        + await call.ExamineeHintAsync(id));
                }

                call.Result(erased, () => Output.Line($"Erased {erased.ResponseCount:N0} responses."));
            });
    }

    private static Option<string> ExamineeFlag(bool required) =>
        required ? Flag.Required<string>("--examinee", "ID", "The examinee's id.") : Flag.Of<string>("--examinee", "ID", "Only this examinee.");

    private static Option<string> OutputFlag(string description) => Flag.Of<string>("--out", "FILE", description);
}
