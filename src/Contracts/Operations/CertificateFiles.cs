using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Ogive.Contracts.Operations;

/// <summary>A certificate with its chain and private key, in PEM files that are read again when they change, so renewal needs no restart.</summary>
public sealed class CertificateFiles
{
    private readonly string certificatePath;
    private readonly string keyPath;
    private volatile Loaded loaded;

    public CertificateFiles(string certificatePath, string keyPath)
    {
        (this.certificatePath, this.keyPath) = (certificatePath, keyPath);
        loaded = Load(WrittenAt());
    }

    public SslStreamCertificateContext Current
    {
        get
        {
            try
            {
                if (WrittenAt() is var written && written != loaded.WrittenAt)
                {
                    loaded = Load(written);
                }
            }
            catch (Exception failure) when (IsUnreadable(failure))
            {
                // A renewal writes the two files one after the other. The old pair serves until the new one matches.
            }

            return loaded.Context;
        }
    }

    public static bool IsUnreadable(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException;

    /// <summary>A policy that trusts the authorities in a PEM file, and no others.</summary>
    public static X509ChainPolicy Trusting(string authoritiesPath)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.ImportFromPemFile(authoritiesPath);
        return policy.CustomTrustStore.Count > 0 ? policy : throw new CryptographicException("The file holds no certificate in PEM form.");
    }

    // Kubernetes renews a mounted secret by moving a link.
    private static DateTime WrittenAt(string path) =>
        (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)).LastWriteTimeUtc;

    private (DateTime, DateTime) WrittenAt() => (WrittenAt(certificatePath), WrittenAt(keyPath));

    private Loaded Load((DateTime, DateTime) writtenAt)
    {
        var chain = new X509Certificate2Collection();
        chain.ImportFromPemFile(certificatePath);
        var certificate = X509Certificate2.CreateFromPemFile(certificatePath, keyPath);

        // Windows' TLS cannot use a key that is only in memory.
        certificate =
            OperatingSystem.IsWindows() ? X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), null) : certificate;
        return new Loaded(SslStreamCertificateContext.Create(certificate, chain, offline: true), writtenAt);
    }

    private sealed record Loaded(SslStreamCertificateContext Context, (DateTime, DateTime) WrittenAt);
}
