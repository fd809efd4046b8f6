using System.CommandLine;
using System.Globalization;

namespace Ogive.Cli.Terminal;

/// <summary>Makes flags. One that takes a number refuses anything else in a user's words, where the parser would name a .NET type.</summary>
internal static class Flag
{
    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    /// <param name="valueName">What the help calls the value, such as <c>N</c> or <c>FILE</c>.</param>
    public static Option<T> Of<T>(string name, string? valueName, string description)
    {
        var flag = new Option<T>(name) { Description = description, HelpName = valueName };
        return Type.GetTypeCode(Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T)) switch
        {
            TypeCode.Int32 => flag.Taking("a whole number", text => int.TryParse(text, CultureInfo.InvariantCulture, out _)),
            TypeCode.Int64 => flag.Taking("a whole number", text => long.TryParse(text, CultureInfo.InvariantCulture, out _)),
            TypeCode.Double => flag.Taking("a number, such as 0.5", text => FlagText.AsNumber(text) is not null),
            _ => flag,
        };
    }

    /// <inheritdoc cref="Of"/>
    public static Option<T> Required<T>(string name, string valueName, string description)
    {
        var flag = Of<T>(name, valueName, description);
        flag.Required = true;
        return flag;
    }

    /// <summary>A flag that takes a whole number from <paramref name="least"/> up.</summary>
    public static Option<int> Count(string name, string description, int byDefault, int least = 1) =>
        new Option<int>(name) { Description = description, HelpName = "N", DefaultValueFactory = _ => byDefault }
            .Taking(
                $"a whole number of at least {least}",
                text => int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count >= least);

    public static Command With(this Command command, params IEnumerable<Option> flags)
    {
        foreach (var flag in flags)
        {
            command.Options.Add(flag);
        }

        return command;
    }

    private static Option<T> Taking<T>(this Option<T> flag, string form, Func<string, bool> fits)
    {
        flag.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var text }] && !fits(text))
            {
                result.AddError($"{flag.Name} cannot be '{text}'. Give {form}.");
            }
        });
        return flag;
    }
}
