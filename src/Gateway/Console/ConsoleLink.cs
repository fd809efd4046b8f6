namespace Ogive.Gateway.Console;

public static class ConsoleLink
{
    /// <summary>An address that opens the console signed in. The key is in the fragment, which a browser sends to no server.</summary>
    public static string SignIn(Uri httpAddress, string key) => $"{new Uri(httpAddress, "console/")}#key={Uri.EscapeDataString(key)}";
}
