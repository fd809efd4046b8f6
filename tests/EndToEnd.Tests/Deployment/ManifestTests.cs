using System.Net.Sockets;
using k8s.Models;

namespace Ogive.EndToEnd.Tests.Deployment;

public sealed class ManifestTests
{
    public static TheoryData<string> Overlays => ["dev", "production"];

    [Theory, MemberData(nameof(Overlays))]
    public async Task An_overlay_renders_and_fits_the_kubernetes_schemas(string name)
    {
        var overlay = await Overlay.RenderAsync(name);

        var check = await OfflineTools.CheckSchemaAsync("kubernetes", overlay.Yaml);

        Assert.Equal($"{overlay.All<object>().Count()} valid\n", check.Output + check.Error);
    }

    [Fact]
    public async Task The_checks_notice_a_missing_field_and_a_misspelt_one()
    {
        var yaml = (await Overlay.RenderAsync("production")).Yaml;

        var check = await OfflineTools.CheckSchemaAsync("kubernetes", yaml.Replace("  maxReplicas: 6\n", ""));

        Assert.Contains("maxReplicas", check.Output);
        Assert.Contains("readynessProbe", Record.Exception(() => new Overlay(yaml.Replace("readinessProbe", "readynessProbe"))).ToString());
    }

    [Theory, MemberData(nameof(Overlays))]
    public async Task The_migration_a_silo_and_a_gateway_run_as_the_manifests_say_and_pass_their_probes(string name)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs all of 127.0.0.0/8.");
        var (overlay, postgres) = (await Overlay.RenderAsync(name), await PostgresServer.NewDatabaseAsync());
        using var authority = new TestAuthority();
        await using var migration = new LocalPod(overlay, "migration", postgres, authority);
        Assert.True(await migration.Process.WaitForExitAsync() == 0, migration.Process.Log);

        await using var silo = new LocalPod(overlay, "silo", postgres, authority);
        await using var gateway = new LocalPod(overlay, "gateway", postgres, authority);

        foreach (var pod in (LocalPod[])[silo, gateway])
        {
            await pod.PassProbesAsync();
            Assert.True(await pod.AnswersAsync("operator", "/metrics"));
            foreach (var port in pod.Container.Ports)
            {
                using var client = new TcpClient();
                await client.ConnectAsync(pod.EndPointOf(port.Name));
            }
        }
    }

    [Theory, MemberData(nameof(Overlays))]
    public async Task Every_pod_is_unprivileged_read_only_and_bounded(string name) =>
        Assert.All((await Overlay.RenderAsync(name)).Pods.Select(pod => pod.Spec), pod =>
        {
            var container = Assert.Single(pod.Containers);
            Assert.True(
                pod is { SecurityContext.RunAsNonRoot: true, SecurityContext.SeccompProfile.Type: "RuntimeDefault", EnableServiceLinks: false });
            Assert.True(container.SecurityContext is { ReadOnlyRootFilesystem: true, AllowPrivilegeEscalation: false, Capabilities.Drop: ["ALL"] });
            Assert.Equal(["cpu", "memory"], container.Resources.Requests.Keys.Order());
            Assert.Contains("memory", container.Resources.Limits.Keys);
        });

    [Theory, MemberData(nameof(Overlays))]
    public async Task Services_budgets_and_autoscalers_find_what_they_name(string name)
    {
        var overlay = await Overlay.RenderAsync(name);

        Assert.All(overlay.All<V1Service>().Select(service => service.Spec), service =>
        {
            var container = Assert.Single(overlay.Pods, pod => Overlay.Selects(service.Selector, pod)).Spec.Containers[0];
            Assert.All(service.Ports, port => Assert.Contains(container.Ports, target => target.Name == port.TargetPort.Value));
        });
        Assert.All(overlay.All<V1Deployment>(), deployment =>
        {
            Assert.True(Overlay.Selects(deployment.Spec.Selector.MatchLabels, deployment.Spec.Template));
            Assert.Single(overlay.All<V1PodDisruptionBudget>(), budget =>
                Overlay.Selects(budget.Spec.Selector.MatchLabels, deployment.Spec.Template));
            Assert.Single(overlay.All<V2HorizontalPodAutoscaler>(), scaler => scaler.Spec.ScaleTargetRef.Name == deployment.Name());
        });
    }

    [Theory, MemberData(nameof(Overlays))]
    public async Task Network_policies_open_the_ways_that_are_needed_and_keep_outsiders_from_the_rest(string name)
    {
        var overlay = await Overlay.RenderAsync(name);
        var (silo, gateway, migration) = (overlay.Pod("silo"), overlay.Pod("gateway"), overlay.Pod("migration"));
        var postgres = overlay.All<V1StatefulSet>().SingleOrDefault()?.Spec.Template;

        Assert.All([silo, gateway, migration], pod => Assert.True(overlay.Allows(pod, postgres, 5432) && overlay.Allows(pod, null, 53)));
        Assert.Equal(["silos"], OpenPorts(silo, silo));
        Assert.Equal(["gateways"], OpenPorts(gateway, silo));
        Assert.Equal(["grpc", "http"], OpenPorts(null, gateway));
        Assert.Empty(OpenPorts(null, silo));
        Assert.False(overlay.Allows(silo, null, 443));

        IEnumerable<string> OpenPorts(V1PodTemplateSpec from, V1PodTemplateSpec to) =>
            to.Spec.Containers[0].Ports.Where(port => overlay.Allows(from, to, port.ContainerPort)).Select(port => port.Name);
    }

    [Fact]
    public async Task Production_holds_no_secret_and_runs_this_version_on_three_silos_and_two_gateways()
    {
        var overlay = await Overlay.RenderAsync("production");

        Assert.Empty(overlay.All<V1Secret>());
        Assert.DoesNotContain("password", overlay.Yaml, StringComparison.OrdinalIgnoreCase);
        Assert.All(overlay.Pods, pod => Assert.EndsWith($":{GetType().Assembly.GetName().Version.ToString(3)}", pod.Spec.Containers[0].Image));
        Assert.Equal(
            [("ogive-gateway", 2), ("ogive-silo", 3)],
            overlay.All<V2HorizontalPodAutoscaler>().Select(scaler => (scaler.Name(), scaler.Spec.MinReplicas.Value)));
    }

    [Fact]
    public async Task The_compose_file_fits_its_schema_and_the_dockerfile_passes_a_linter()
    {
        var compose = await OfflineTools.CheckSchemaAsync("compose", File.ReadAllText(Repository.PathOf("compose.yaml")));
        var lint = await OfflineTools.NodeAsync(["node_modules/dockerfile-utils/bin/dockerfile-utils", "lint", Repository.PathOf("Dockerfile")]);

        Assert.Equal(new ToolResult(0, "1 valid\n", ""), compose);
        Assert.Equal(new ToolResult(0, "", ""), lint);
    }
}
