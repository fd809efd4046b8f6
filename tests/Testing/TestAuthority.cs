using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Ogive.Testing;

/// <summary>A certificate authority for one test, whose files are in PEM.</summary>
public sealed class TestAuthority : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly X509Certificate2 root;

    public TestAuthority()
    {
        var request = RequestFor($"authority {Guid.NewGuid():N}", ECDsa.Create(ECCurve.NamedCurves.nistP256));
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        root = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(2));
        Path = folder.Write("ca.crt", root.ExportCertificatePem());
    }

    public string Path { get; }

    /// <summary>Writes, or replaces, a certificate for 127.0.0.1 and its key.</summary>
    public (string Certificate, string Key) Issue(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = RequestFor(name, key);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var issued = request.Create(root, root.NotBefore, DateTimeOffset.UtcNow.AddDays(1), [1, .. RandomNumberGenerator.GetBytes(8)]);
        return (folder.Write($"{name}.crt", issued.ExportCertificatePem()), folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem()));
    }

    public void Dispose()
    {
        root.Dispose();
        folder.Dispose();
    }

    private static CertificateRequest RequestFor(string name, ECDsa key) => new($"CN={name}", key, HashAlgorithmName.SHA256);
}
