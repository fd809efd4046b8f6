using System.Buffers;

namespace Ogive.Contracts;

/// <summary>The names of tenants, pools, banks and tests, which are safe in a URL, a file name and a grain key.</summary>
public static class Names
{
    public const int MaxLength = 64;

    private static readonly SearchValues<char> Allowed =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_.");

    // HTTP clients fold "." and ".." out of a path.
    public static bool IsValid(ReadOnlySpan<char> name) =>
        name.Length is > 0 and <= MaxLength && !name.ContainsAnyExcept(Allowed) && name is not ("." or "..");

    /// <summary>Returns <paramref name="name"/>, or refuses it as the request's <paramref name="field"/>.</summary>
    public static string Require(string name, string field)
    {
        if (IsValid(name))
        {
            return name;
        }

        var fault = name.Length switch
        {
            0 => "The name is missing.",
            > MaxLength => $"The name is {name.Length:N0} characters long.",
            _ => $"\"{name}\" cannot be a name.",
        };
        throw ServiceException.Invalid(field, $"{fault} Use 1 to {MaxLength} letters (a to z), digits, hyphens, underscores and dots.");
    }
}
