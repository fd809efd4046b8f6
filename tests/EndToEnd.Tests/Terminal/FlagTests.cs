using System.CommandLine;
using Ogive.Cli;
using Ogive.Cli.Terminal;
using Ogive.Estimation;

namespace Ogive.EndToEnd.Tests.Terminal;

public sealed class FlagTests
{
    [Theory]
    [InlineData("calibrate f --model 2pl --tolerance 0,01", "--tolerance cannot be '0,01'. Give a number, such as 0.5.")]
    [InlineData("cat simulate --bank b --se NaN", "--se cannot be 'NaN'. Give a number, such as 0.5.")]
    [InlineData("cat simulate --bank b --length ten", "--length cannot be 'ten'. Give a whole number.")]
    [InlineData("cat simulate --bank b --seed 1.5", "--seed cannot be '1.5'. Give a whole number.")]
    [InlineData("ratings top --pool p --limit 0", "--limit cannot be '0'. Give a whole number of at least 1.")]
    [InlineData("key create --role root", "--role cannot be 'root'. Give one of read, write, admin.")]
    public void A_value_that_does_not_fit_gets_one_message_with_the_flag_and_the_remedy(string line, string message) =>
        Assert.Equal([message], CommandRunner.Parse(CommandTree.Create(), line.Split(' ')).Errors.Select(error => error.Message));

    [Theory]
    [InlineData("0s", 0)]
    [InlineData("20m", 1_200)]
    [InlineData("1.5h", 5_400)]
    [InlineData("90d", 7_776_000)]
    public void A_time_is_a_number_and_a_unit(string text, int seconds) => Assert.Equal(seconds, FlagText.Time("--grace", text, orZero: true).Seconds);

    [Theory]
    [InlineData("")]
    [InlineData("90")]
    [InlineData("0s")]
    [InlineData("-1h")]
    [InlineData("1e30d")]
    [InlineData("weeks")]
    public void Anything_else_is_not_a_time(string text) => Assert.StartsWith(
        $"--lifetime: '{text}' cannot be read. Give a time with its unit",
        Assert.Throws<InvalidInputException>(() => FlagText.Time("--lifetime", text)).Message);

    [Fact]
    public void Every_flag_has_a_description_and_a_name_of_its_own()
    {
        Check(CommandTree.Create());

        static void Check(Command command)
        {
            Assert.Distinct(command.Options.Select(flag => flag.Name));
            Assert.All(command.Options, flag => Assert.NotEmpty(flag.Description));
            Assert.All(command.Subcommands, Check);
        }
    }
}
