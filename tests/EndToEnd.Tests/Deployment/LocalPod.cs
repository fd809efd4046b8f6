using System.Net;
using System.Net.Security;
using k8s.Models;
using Ogive.Contracts.Operations;

namespace Ogive.EndToEnd.Tests.Deployment;

/// <summary>
/// A rendered pod's container, run as a process with its own arguments, variables and ports. The pod gets a loopback address
/// of its own, which also stands in for 0.0.0.0. Secrets are the test's, and a mount's path becomes that of a folder.
/// </summary>
internal sealed class LocalPod : IAsyncDisposable
{
    private readonly IPAddress address =
        new([127, (byte)Random.Shared.Next(1, 255), (byte)Random.Shared.Next(256), (byte)Random.Shared.Next(1, 255)]);
    private readonly TemporaryFolder root = new();
    private readonly HttpClient http;

    public LocalPod(Overlay overlay, string component, string postgres, TestAuthority authority)
    {
        var pod = overlay.Pod(component).Spec;
        Container = pod.Containers.Single();
        foreach (var mount in Container.VolumeMounts)
        {
            Mount(Directory.CreateDirectory(root.Path + mount.MountPath).FullName,
                pod.Volumes.Single(volume => volume.Name == mount.Name), authority);
        }

        Process.StartInfo.ArgumentList.Clear();
        Container.Args.ToList().ForEach(Process.StartInfo.ArgumentList.Add);
        var shared =
            (Container.EnvFrom ?? []).SelectMany(source => overlay.All<V1ConfigMap>().Single(map => map.Name() == source.ConfigMapRef.Name).Data);
        foreach (var (name, value) in shared.Concat(
            Container.Env.Select(variable => KeyValuePair.Create(variable.Name, ValueOf(variable, postgres)))))
        {
            Process.StartInfo.Environment[name] = value == "0.0.0.0" ? $"{address}" : value.StartsWith('/') ? root.Path + value : value;
        }

        // The authority's certificates are for 127.0.0.1, and a kubelet checks no name either.
        var tls = new SslClientAuthenticationOptions
        {
            CertificateChainPolicy = CertificateFiles.Trusting(authority.Path),
            RemoteCertificateValidationCallback = (_, _, _, errors) => errors == SslPolicyErrors.RemoteCertificateNameMismatch,
        };
        http = new HttpClient(new SocketsHttpHandler { UseProxy = false, SslOptions = tls });
        Process.Launch();
    }

    public V1Container Container { get; }

    public ServerProcess Process { get; } = new("silo");

    /// <summary>Waits until the startup, liveness and readiness probes have each succeeded.</summary>
    public async Task PassProbesAsync()
    {
        foreach (var probe in (V1Probe[])[Container.StartupProbe, Container.LivenessProbe, Container.ReadinessProbe])
        {
            await Wait.UntilAsync(() => AnswersAsync(probe.HttpGet.Port.Value, probe.HttpGet.Path, probe.HttpGet.Scheme ?? "HTTP"));
        }
    }

    public async Task<bool> AnswersAsync(string portName, string path, string scheme = "HTTP")
    {
        try
        {
            using var response = await http.GetAsync(new Uri($"{scheme}://{EndPointOf(portName)}{path}"));
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            Assert.False(Process.HasExited, Process.Log);
            return false;
        }
    }

    public IPEndPoint EndPointOf(string portName) => new(address, Container.Ports.Single(port => port.Name == portName).ContainerPort);

    public async ValueTask DisposeAsync()
    {
        await Process.DisposeAsync();
        http.Dispose();
        root.Dispose();
    }

    private static void Mount(string folder, V1Volume volume, TestAuthority authority)
    {
        if (volume.Secret is not null)
        {
            var (certificate, key) = authority.Issue(volume.Secret.SecretName);
            File.Copy(certificate, Path.Combine(folder, "tls.crt"));
            File.Copy(key, Path.Combine(folder, "tls.key"));
            File.Copy(authority.Path, Path.Combine(folder, "ca.crt"));
        }
    }

    private string ValueOf(V1EnvVar variable, string postgres) => variable switch
    {
        { ValueFrom: null } => variable.Value,
        { ValueFrom.FieldRef.FieldPath: "status.podIP" } => $"{address}",
        { ValueFrom.SecretKeyRef.Key: "connection" } => postgres,
        _ => throw new NotSupportedException($"The test has no value for {variable.Name}."),
    };
}
