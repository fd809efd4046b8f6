using System.CommandLine;
using System.Text.Json;

namespace Ogive.Cli.Terminal;

/// <summary>Spells an enumeration's members as flags and JSON do: <c>WengCoad</c> is <c>weng-coad</c>.</summary>
internal static class Choices
{
    public static string Spelled<T>(this T choice)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    /// <summary>A flag that takes any member but the API's "unspecified", and gives null when it is absent.</summary>
    public static Option<T?> Option<T>(string name, string description)
        where T : struct, Enum
    {
        var members = Enum.GetValues<T>().Where(member => member.ToString() != "Unspecified")
            .ToDictionary(Spelled, StringComparer.OrdinalIgnoreCase);
        return new Option<T?>(name)
        {
            Description = description,
            HelpName = string.Join('|', members.Keys),
            CustomParser = result =>
            {
                if (members.TryGetValue(result.Tokens[0].Value, out var member))
                {
                    return member;
                }

                result.AddError($"{name} cannot be '{result.Tokens[0].Value}'. Give one of {string.Join(", ", members.Keys)}.");
                return null;
            },
        };
    }
}
