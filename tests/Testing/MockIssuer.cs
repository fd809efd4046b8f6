using System.Buffers.Text;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Ogive.Testing;

/// <summary>An OpenID Connect issuer on loopback. It signs by hand, so the library that checks tokens does not also make them.</summary>
public sealed class MockIssuer : IDisposable
{
    public const string Audience = "ogive-api";

    private readonly HttpListener listener = new();
    private RSA key = RSA.Create(2048);
    private string keyId = $"{Guid.NewGuid():N}";

    public MockIssuer()
    {
        listener.Prefixes.Add($"{Url}/");
        listener.Start();
        _ = ServeAsync();
    }

    public string Url { get; } = $"http://127.0.0.1:{Ports.Next()}";

    /// <summary>Answers paths other than discovery's and the keys', such as <c>/authorize</c> and <c>/token</c>.</summary>
    public Func<HttpListenerContext, Task> OnOtherPath { get; set; }

    /// <summary>The claims of a token that is good for an hour.</summary>
    public Dictionary<string, object> Claims(string tenant, string role) => new()
    {
        ["iss"] = Url,
        ["aud"] = Audience,
        ["sub"] = "user-1",
        ["exp"] = DateTimeOffset.UtcNow.AddHours(1).ToUnixTimeSeconds(),
        ["tenant"] = tenant,
        ["roles"] = new[] { role },
    };

    /// <param name="algorithm">RS256, or one that a server must refuse: none, or HS256 with the public key as its secret.</param>
    public string Sign(Dictionary<string, object> claims, string algorithm = "RS256")
    {
        var signed = $"{Encode(new { alg = algorithm, typ = "JWT", kid = keyId })}.{Encode(claims)}";
        var bytes = Encoding.ASCII.GetBytes(signed);
        var signature = algorithm switch
        {
            "RS256" => key.SignData(bytes, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1),
            "HS256" => HMACSHA256.HashData(key.ExportSubjectPublicKeyInfo(), bytes),
            _ => [],
        };
        return $"{signed}.{Base64Url.EncodeToString(signature)}";
    }

    /// <summary>Publishes and signs with a new key, and withdraws the old one.</summary>
    public void ReplaceKey() => (key, keyId) = (RSA.Create(2048), $"{Guid.NewGuid():N}");

    public void Dispose() => listener.Close();

    private static string Encode(object json) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(json));

    private async Task ServeAsync()
    {
        while (listener.IsListening)
        {
            var call = await listener.GetContextAsync();
            if (DocumentAt(call.Request.Url.AbsolutePath) is { } document)
            {
                call.Response.ContentType = "application/json";
                await JsonSerializer.SerializeAsync(call.Response.OutputStream, document);
            }
            else if (OnOtherPath is not null)
            {
                await OnOtherPath(call);
            }

            call.Response.Close();
        }
    }

    private object DocumentAt(string path)
    {
        var rsa = key.ExportParameters(includePrivateParameters: false);
        var (n, e) = (Base64Url.EncodeToString(rsa.Modulus), Base64Url.EncodeToString(rsa.Exponent));
        return path switch
        {
            "/.well-known/openid-configuration" =>
                new { issuer = Url, jwks_uri = $"{Url}/keys", authorization_endpoint = $"{Url}/authorize", token_endpoint = $"{Url}/token" },
            "/keys" => new { keys = new[] { new { kty = "RSA", use = "sig", kid = keyId, n, e } } },
            _ => null,
        };
    }
}
