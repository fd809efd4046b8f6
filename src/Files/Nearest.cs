using Ogive.Estimation;

namespace Ogive.Files;

/// <summary>Suggests the real name for a mistyped one, by the same rule as the library's own messages.</summary>
public static class Nearest
{
    /// <summary>
    /// <c> Did you mean 'shop'?</c>, to put after a sentence, or nothing where no other name is near.
    /// </summary>
    public static string Hint(string typed, IEnumerable<string> real) => Suggestion.Hint(typed, real);
}
