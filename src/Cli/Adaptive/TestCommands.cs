using System.CommandLine;
using Google.Protobuf.WellKnownTypes;
using Ogive.Cli.Api;
using Ogive.Cli.Banks;
using Ogive.Cli.Terminal;
using Ogive.Contracts;
using Ogive.Estimation;
using Ogive.V1;

namespace Ogive.Cli.Adaptive;

/// <summary>The commands that manage the tests of a bank in the service.</summary>
internal static class TestCommands
{
    private static readonly Option<string> DisplayName = Flag.Of<string>("--display-name", "TEXT", "What people call the test.");

    private static readonly Option<int?> BankVersion =
        Flag.Of<int?>("--bank-version", "N", "The version that new sessions use. By default, or with 0, the one published then.");

    private static readonly Option<string> Lifetime =
        Flag.Of<string>("--session-lifetime", "TIME", "How long after its start an unfinished session is closed. By default 7d.");

    public static Option<string> Name { get; } = Flag.Required<string>("--test", "NAME", "The test's name.");

    public static Command Create() =>
        new("tests", "Keep adaptive tests on a bank in the service.") { List(), New(), Show(), Update(), Exposures(), Delete() };

    public static string Test(this ApiCall call) => call.Required(Name);

    private static Command List() => new Command("list", "List a bank's tests.") { NamedBank.Name }.Calls(async call =>
    {
        var tests = await call.ListAsync(
            token => call.Client.Tests.ListTestsAsync(new() { Bank = call.Bank(), PageToken = token }, call.Options),
            page => (page.Tests, page.NextPageToken));
        call.Result(new { tests }, () => Print(tests));
    });

    private static Command New()
    {
        var command = new Command("create", "Create a test on a bank that has a published version.")
        {
            NamedBank.Name, Name, DisplayName, BankVersion, Lifetime,
        };
        var design = new DesignFlags(command).WithTimeLimit().WithExposureCap().WithPretests();
        return command.Calls(async call =>
            Report(call, await call.Client.Tests.CreateTestAsync(new() { Bank = call.Bank(), Test = Describe(call, design) }, call.Options)));
    }

    private static Command Show() => new Command("show", "Show a test and its design.") { NamedBank.Name, Name }.Calls(async call =>
        Report(call, await call.Client.Tests.GetTestAsync(new() { Bank = call.Bank(), Test = call.Test() }, call.Options)));

    private static Command Update()
    {
        var clear = Flag.Of<string>("--clear", "FLAG,...", "Design flags to return to their defaults, as in se,max-exposure.");
        var command = new Command("update", "Change what the flags name, for new sessions.")
        {
            NamedBank.Name, Name, DisplayName, BankVersion, Lifetime, clear,
        };
        var design = new DesignFlags(command).WithTimeLimit().WithExposureCap().WithPretests();
        return command.Calls(async call =>
        {
            var designFields = design.GivenFields(call.Parsed).Concat(FlagText.List(call.Value(clear) ?? "").Select(design.FieldOf));
            (object? Value, string Field)[] settings =
            [
                (call.Value(DisplayName), "display_name"),
                (call.Value(BankVersion), "bank_version"),
                (call.Value(Lifetime), "session_lifetime"),
            ];
            var mask = new FieldMask();
            mask.Paths.AddRange(settings.Where(setting => setting.Value is not null).Select(setting => setting.Field));
            mask.Paths.AddRange(designFields.Select(field => $"design.{field}"));
            var request = mask.Paths.Count > 0
                ? new UpdateTestRequest { Bank = call.Bank(), Test = Describe(call, design), UpdateMask = mask }
                : throw new InvalidInputException("No flag says what to change. See `ogive tests update --help`.");
            Report(call, await call.Client.Tests.UpdateTestAsync(request, call.Options));
        });
    }

    private static Command Exposures() =>
        new Command("exposures", "Show how often each item has been given.") { NamedBank.Name, Name }.Calls(async call =>
        {
            var request = new ListExposuresRequest { Bank = call.Bank(), Test = call.Test(), PageSize = Paging.MaxSize };
            long sessionCount = 0;
            var exposures = await call.ListAsync(
                token => call.Client.Tests.ListExposuresAsync(new(request) { PageToken = token }, call.Options),
                page =>
                {
                    sessionCount = page.SessionCount;
                    return (page.Exposures, page.NextPageToken);
                });
            call.Result(new { sessionCount, exposures }, () =>
            {
                var table = new TextTable("item", "sessions", "rate");
                exposures.ForEach(exposure => table.Add(exposure.Item, exposure.Count, exposure.Rate));
                table.Print();
            });
        });

    private static Command Delete() =>
        new Command("delete", "Delete a test with its sessions. The bank keeps their answers.") { NamedBank.Name, Name, Confirmation.Yes }
            .Calls(async call =>
            {
                Confirmation.Require(call.Parsed, $"every session of test '{call.Test()}'");
                await call.Client.Tests.DeleteTestAsync(new() { Bank = call.Bank(), Test = call.Test() }, call.Options);
                call.Result(new { deleted = call.Test() }, () => Output.Line($"Deleted test '{call.Test()}'."));
            });

    private static Test Describe(ApiCall call, DesignFlags design) => new()
    {
        Name = call.Test(),
        DisplayName = call.Value(DisplayName) ?? "",
        Design = design.Read(call.Parsed),
        BankVersion = call.Value(BankVersion) ?? 0,
        SessionLifetime = call.Value(Lifetime) is { } time ? FlagText.Time(Lifetime.Name, time) : null,
    };

    private static void Report(ApiCall call, Test test) => call.Result(test, () =>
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
