using System.CommandLine;
using System.Diagnostics;
using Ogive.Cli.Api;
using Ogive.Cli.Input;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.Files;
using Ogive.Files.Responses;
using Ogive.Gateway.Banks.Importing;
using Ogive.Gateway.Events;
using Ogive.V1;

namespace Ogive.Cli.Banks;

/// <summary>The commands that send a file of responses or of groups to a bank.</summary>
internal static class ResponseImport
{
    /// <summary>At the longest ids, this many labels stay well under the limit of a message.</summary>
    private const int LabelsInBatch = 4_000;

    public static Command Create()
    {
        var path =
            new Argument<string>("FILE") { Description = "The responses, wide or long. A long file may have times, event ids and groups." };
        var groupsPath = Flag.Of<string>("--groups", "FILE", "A file of examinees and their groups.");
        var use = Choices.Option<ResponseUse>(
            "--use", "What they change at once: abilities and new items (the default), only new items, or nothing.");
        var replace = Flag.Switch("--replace-codings", "Store the file's keys and labels where the bank has others.");
        var command = new Command("import", "Send a file's responses in order, creating the bank if need be. Sending it again changes nothing.")
        {
            path, NamedBank.Name, groupsPath, use, replace,
        };
        var input = new InputFlags(command, InputKind.Responses);
        return command.Calls(async call =>
        {
            var clock = Stopwatch.StartNew();
            using var opened = input.Open(call.Parsed, call.Required(path));
            var source = new BankSource(call);
            var bank = await TargetBank.LoadAsync(source);
            using var reading = new BankReading(bank, options => Reopen(opened, call.Required(path), options));
            var events = await reading.ReadAsync(opened.Options);
            var file = reading.File!;
            var codings = new CodingReview(bank, file, events, call.Value(replace), Output.Warn);
            var groups = events.Groups.ToDictionary();
            var listed = call.Value(groupsPath) is { } given ? ReadGroups(input.OpenCompanion(call.Parsed, given)) : [];
            foreach (var (examinee, group) in listed)
            {
                groups[examinee] = group;
            }

            await call.EnsureBankAsync();
            await source.StoreAsync(codings.ToStore, call.Value(replace));
            var summary = await SendAsync(call, bank, events, call.Value(use) ?? ResponseUse.Scored);
            await LabelAsync(call, groups);
            ImportReport.WarnOfRefusals(file, summary, events.Rows().Select(row => row.Line));
            ImportReport.Print(call, file, summary, clock.Elapsed);
        });
    }

    public static Command Groups()
    {
        var path = new Argument<string>("FILE") { Description = "Examinees and their groups." };
        var command = new Command("groups", "Put examinees in groups, for population estimates. No score changes.") { path, NamedBank.Name };
        var input = new InputFlags(command, InputKind.Responses);
        return command.Calls(async call =>
        {
            var groups = ReadGroups(input.Open(call.Parsed, call.Required(path)));
            var changed = await LabelAsync(call, groups);
            call.Result(new { examinees = groups.Count, changed }, () =>
                Output.Line($"Labelled {groups.Count:N0} examinees; {changed:N0} labels are new."));
        });
    }

    // Standard input and pipes, which have no length, can be opened only once.
    private static InputFile Reopen(InputFile opened, string path, ReadOptions options) =>
        path != InputFile.StandardInput && new FileInfo(path) is { Exists: true, Length: > 0, LinkTarget: null }
            ? InputFile.Open(path, options)
            : InputFiles.Over(opened, options);

    private static Dictionary<string, string> ReadGroups(InputFile file)
    {
        using (file)
        {
            return GroupFile.Read(file).ToDictionary();
        }
    }

    /// <summary>An uncalibrated item on a longer scale is only stored: its 0s and 1s must not be learned as wrong and right.</summary>
    private static async Task<SubmissionSummary> SendAsync(
        ApiCall call, TargetBank bank, ResponseEventFile events, ResponseUse use)
    {
        var polytomous = events.PolytomousItems.ToHashSet();
        polytomous.ExceptWith(bank.Calibrated?.Items.Select(item => item.Id) ?? []);
        if (polytomous.Count > 0 && use != ResponseUse.Stored)
        {
            Output.Warn(
                $"Uncalibrated items with codes other than 0 and 1: {polytomous.Count:N0}, such as '{polytomous.First()}'. "
                + "Their responses are stored, but move no live ability. `ogive banks recalibrate` calibrates them.");
        }

        var responses = events.Rows().Select(row => row.ToEvent(polytomous.Contains(row.Item) ? ResponseUse.Stored : use));
        return await ProgressBar.RunAsync("Sending", report =>
            call.Client.SubmitResponsesAsync(call.Bank(), responses, sent => report((double)sent.Total / events.Count), call.Cancellation));
    }

    private static async Task<int> LabelAsync(ApiCall call, Dictionary<string, string> groups)
    {
        var changed = 0;
        foreach (var labels in groups.Select(pair => new GroupLabel { Examinee = pair.Key, Group = pair.Value }).Chunk(LabelsInBatch))
        {
            var result = await call.Client.Examinees.SetExamineeGroupsAsync(new() { Bank = call.Bank(), Labels = { labels } }, call.Options);
            changed += result.ChangedCount;
        }

        return changed;
    }
}
