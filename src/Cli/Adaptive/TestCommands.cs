using System.CommandLine;
using Google.Protobuf.WellKnownTypes;
using Ogive.Cli.Banks;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.Estimation;
using Ogive.V1;

namespace Ogive.Cli.Adaptive;

/// <summary>The commands that manage the tests of a bank in the service.</summary>
internal static class TestCommands
{
    private static readonly Option<string> DisplayName = new("--display-name") { Description = "What people call the test.", HelpName = "TEXT" };

    private static readonly Option<int?> BankVersion = new("--bank-version")
    {
        Description = "The version that new sessions use. By default, or with 0, the one published then.",
        HelpName = "N",
    };

    private static readonly Option<string> Lifetime =
        new("--session-lifetime") { Description = "How long after its start an unfinished session is closed. By default 7d.", HelpName = "TIME" };

    public static Option<string> Name { get; } = ApiCommand.Required<string>("--test", "NAME", "The test's name.");

    public static Command Create() =>
        new("tests", "Keep adaptive tests on a bank in the service.") { List(), New(), Show(), Update(), Exposures(), Delete() };

    public static string Test(this BankCall call) => call.Parsed.GetRequiredValue(Name);

    private static BankCommand List() => new BankCommand("list", "List a bank's tests.").Running(async call =>
    {
        var tests = await OgiveClient.AllPagesAsync<Test>(async token =>
        {
            var page = await call.Client.Tests.ListTestsAsync(new() { Bank = call.Bank, PageToken = token }, call.Options);
            return (page.Tests, page.NextPageToken);
        }).ToListAsync(call.Cancellation);
        call.Result(new { tests }, () => Print(tests));
    });

    private static BankCommand New()
    {
        var command = new BankCommand(
            "create", "Create a test on a bank that has a published version.", Name, DisplayName, BankVersion, Lifetime);
        var design = new DesignFlags(command).WithTimeLimit().WithExposureCap().WithPretests();
        return command.Running(async call =>
            Report(call, await call.Client.Tests.CreateTestAsync(new() { Bank = call.Bank, Test = Describe(call, design) }, call.Options)));
    }

    private static BankCommand Show() => new BankCommand("show", "Show a test and its design.", Name).Running(async call =>
        Report(call, await call.Client.Tests.GetTestAsync(new() { Bank = call.Bank, Test = call.Test() }, call.Options)));

    private static BankCommand Update()
    {
        var clear = new Option<string>("--clear")
        {
            Description = "Design flags to return to their defaults, as in se,max-exposure.",
            HelpName = "FLAG,...",
        };
        var command = new BankCommand("update", "Change what the flags name, for new sessions.", Name, DisplayName, BankVersion, Lifetime, clear);
        var design = new DesignFlags(command).WithTimeLimit().WithExposureCap().WithPretests();
        return command.Running(async call =>
        {
            var designFields = design.GivenFields(call.Parsed).Concat(FlagText.List(call.Parsed.GetValue(clear) ?? "").Select(design.FieldOf));
            (object? Value, string Field)[] settings =
            [
                (call.Parsed.GetValue(DisplayName), "display_name"),
                (call.Parsed.GetValue(BankVersion), "bank_version"),
                (call.Parsed.GetValue(Lifetime), "session_lifetime"),
            ];
            var mask = new FieldMask();
            mask.Paths.AddRange(settings.Where(setting => setting.Value is not null).Select(setting => setting.Field));
            mask.Paths.AddRange(designFields.Select(field => $"design.{field}"));
            var request = mask.Paths.Count > 0
                ? new UpdateTestRequest { Bank = call.Bank, Test = Describe(call, design), UpdateMask = mask }
                : throw new InvalidInputException("No flag says what to change. See `ogive tests update --help`.");
            Report(call, await call.Client.Tests.UpdateTestAsync(request, call.Options));
        });
    }

    private static BankCommand Exposures() => new BankCommand("exposures", "Show how often each item has been given.", Name).Running(async call =>
    {
        long sessions = 0;
        var exposures = await OgiveClient.AllPagesAsync<ItemExposure>(async token =>
        {
            var page = await call.Client.Tests.ListExposuresAsync(
                new() { Bank = call.Bank, Test = call.Test(), PageSize = BankCall.PageSize, PageToken = token }, call.Options);
            sessions = page.SessionCount;
            return (page.Exposures, page.NextPageToken);
        }).ToListAsync(call.Cancellation);
        call.Result(new { sessionCount = sessions, exposures }, () =>
        {
            var table = new TextTable("item", "sessions", "rate");
            exposures.ForEach(exposure => table.Add(exposure.Item, exposure.Count, exposure.Rate));
            table.Print();
        });
    });

    private static BankCommand Delete()
    {
        var sure = new Option<bool>("--yes") { Description = "Confirm that the test's sessions may be lost." };
        return new BankCommand("delete", "Delete a test with its sessions. The bank keeps their answers.", Name, sure).Running(async call =>
        {
            var request = call.Parsed.GetValue(sure)
                ? new DeleteTestRequest { Bank = call.Bank, Test = call.Test() }
                : throw new InvalidInputException($"This deletes every session of test '{call.Test()}', for good. Add --yes to go ahead.");
            await call.Client.Tests.DeleteTestAsync(request, call.Options);
            call.Result(new { deleted = call.Test() }, () => Output.Line($"Deleted test '{call.Test()}'."));
        });
    }

    private static Test Describe(BankCall call, DesignFlags design) => new()
    {
        Name = call.Test(),
        DisplayName = call.Parsed.GetValue(DisplayName) ?? "",
        Design = design.Read(call.Parsed),
        BankVersion = call.Parsed.GetValue(BankVersion) ?? 0,
        SessionLifetime = call.Parsed.GetValue(Lifetime) is { } time ? FlagText.Time(Lifetime.Name, time).ToDuration() : null,
    };

    private static void Report(BankCall call, Test test) => call.Result(test, () =>
    {
        Print([test]);
        Output.Line($"\nDesign: {test.Design}");
    });

    private static void Print(List<Test> tests)
    {
        var table = new TextTable("test", "name", "selection", "bank version", "revision", "sessions");
        tests.ForEach(test => table.Add(
            test.Name,
            test.DisplayName,
            (test.Design.Selection == ItemSelection.Unspecified ? ItemSelection.MaxInfo : test.Design.Selection).Spelled(),
            test.BankVersion == 0 ? "published" : $"{test.BankVersion}",
            test.Revision,
            test.SessionCount));
        table.Print();
    }
}
