using System.Collections.Concurrent;
using k8s;
using k8s.Models;

namespace Ogive.EndToEnd.Tests.Deployment;

/// <summary>The objects that one overlay renders to. A field that Kubernetes does not have fails the reading.</summary>
internal sealed class Overlay
{
    private static readonly ConcurrentDictionary<string, Task<Overlay>> Rendered = new();

    private readonly List<object> objects;

    public Overlay(string yaml) => (Yaml, objects) = (yaml, KubernetesYaml.LoadAllFromString(yaml, strict: true));

    public string Yaml { get; }

    public IEnumerable<V1PodTemplateSpec> Pods =>
    [
        .. All<V1Deployment>().Select(deployment => deployment.Spec.Template),
        .. All<V1Job>().Select(job => job.Spec.Template),
        .. All<V1StatefulSet>().Select(set => set.Spec.Template),
    ];

    public static Task<Overlay> RenderAsync(string name) => Rendered.GetOrAdd(name, async _ => new Overlay(await OfflineTools.RenderAsync(name)));

    public static bool Selects(IDictionary<string, string> labels, V1PodTemplateSpec pod) => labels.All(pod.Metadata.Labels.Contains);

    public IEnumerable<T> All<T>() => objects.OfType<T>();

    /// <param name="component">silo, gateway or migration.</param>
    public V1PodTemplateSpec Pod(string component) =>
        Pods.Single(pod => pod.Metadata.Labels.Contains(new("app.kubernetes.io/component", component)));

    /// <summary>
    /// Whether the network policies let one pod open a TCP connection to a port of another. Null is a peer outside the namespace.
    /// </summary>
    public bool Allows(V1PodTemplateSpec from, V1PodTemplateSpec to, int port)
    {
        return Lets(from, "Egress", policy => policy.Egress?.Any(rule => Fits(rule.To, rule.Ports, to)))
            && Lets(to, "Ingress", policy => policy.Ingress?.Any(rule => Fits(rule.FromProperty, rule.Ports, from)));

        bool Lets(V1PodTemplateSpec pod, string direction, Func<V1NetworkPolicySpec, bool?> hasRule)
        {
            var policies = All<V1NetworkPolicy>().Select(policy => policy.Spec)
                .Where(policy => pod is not null && policy.PolicyTypes.Contains(direction) && Selects(policy.PodSelector.MatchLabels, pod));
            return !policies.Any() || policies.Any(policy => hasRule(policy) == true);
        }

        bool Fits(IList<V1NetworkPolicyPeer> peers, IList<V1NetworkPolicyPort> ports, V1PodTemplateSpec pod) =>
            ports.Any(open => open.Port.Value == $"{port}" && open.Protocol is null or "TCP")
            && (peers is null || peers.Any(peer => pod is not null && peer.PodSelector is { } selector && Selects(selector.MatchLabels, pod)));
    }
}
