using System.Security.Cryptography;
using System.Text;

namespace Ogive.Contracts.Tenants;

/// <summary>
/// The text of an API key: <c>ogv_TENANT_ID_RANDOM</c>. The random part has 256 bits, so a plain SHA-256 of it cannot be searched.
/// It is no record, so that printing one does not print the secret.
/// </summary>
public sealed class KeySecret
{
    public const string Prefix = "ogv_";
    public const int IdLength = 12;
    private const int RandomLength = 64;
    private const int TailLength = 1 + IdLength + 1 + RandomLength;

    private KeySecret(string text) => Text = text;

    public string Text { get; }

    public string Tenant => Text[Prefix.Length..^TailLength];

    public string Id => Text.Substring(Text.Length - TailLength + 1, IdLength);

    public static KeySecret New(string tenant) => new($"{Prefix}{tenant}_{RandomHex(IdLength)}_{RandomHex(RandomLength)}");

    /// <summary>Null where the text does not have the shape of a key.</summary>
    public static KeySecret? Parse(string text) =>
        text.Length > Prefix.Length + TailLength && text.StartsWith(Prefix, StringComparison.Ordinal)
        && Names.IsValid(text.AsSpan()[Prefix.Length..^TailLength])
            ? new KeySecret(text)
            : null;

    public byte[] Hash() => SHA256.HashData(Encoding.UTF8.GetBytes(Text));

    private static string RandomHex(int length) => RandomNumberGenerator.GetHexString(length, lowercase: true);
}
