using System.CommandLine;
using Ogive.Estimation;

namespace Ogive.Cli.Terminal;

/// <summary>What stands between a command and a deletion.</summary>
internal static class Confirmation
{
    public static Option<bool> Yes { get; } = Flag.Switch("--yes", "Confirm the deletion, which cannot be undone.");

    /// <param name="loss">What would be deleted, such as <c>every rating of pool 'shop'</c>.</param>
    public static void Require(ParseResult parsed, string loss)
    {
        if (!parsed.GetValue(Yes))
        {
            throw new InvalidInputException($"This deletes {loss}, for good. Add --yes to go ahead.");
        }
    }
}
