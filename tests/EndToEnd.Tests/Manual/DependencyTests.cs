using System.Xml.Linq;

namespace Ogive.EndToEnd.Tests.Manual;

public sealed class DependencyTests
{
    [Fact]
    public void Projects_depend_on_each_other_as_the_architecture_page_says()
    {
        var documented = File.ReadLines(Repository.PathOf("docs/architecture.md"))
            .SkipWhile(line => !line.StartsWith("| `Estimation`", StringComparison.Ordinal))
            .TakeWhile(line => line.Length > 0)
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .Select(cells => $"{cells[1].Trim('`')}: {string.Join(", ", cells[3].Split(", ").Order())}");

        var actual = Directory.GetDirectories(Repository.PathOf("src")).Select(Path.GetFileName)
            .Select(project => $"{project}: {string.Join(", ", References(project, "ProjectReference").Select(path => path.Split('/')[1]).Order())}");

        Assert.Equal(documented.Order(), actual.Order());
    }

    [Theory]
    [InlineData("Estimation", "Orleans|Grpc|Npgsql|Sqlite|Protobuf")]
    [InlineData("Files", "Orleans|Grpc|Npgsql|Sqlite")]
    [InlineData("Client", "Orleans|Npgsql|Sqlite")]
    [InlineData("Storage", "Orleans|Grpc")]
    [InlineData("Gateway", "Npgsql|Sqlite")]
    public void A_layer_takes_no_package_that_belongs_to_another(string project, string forbidden) =>
        Assert.All(References(project, "PackageReference"), package => Assert.DoesNotMatch(forbidden, package));

    private static IEnumerable<string> References(string project, string kind) =>
        XDocument.Load(Repository.PathOf($"src/{project}/Ogive.{project}.csproj")).Descendants(kind)
            .Select(reference => (string)reference.Attribute("Include"));
}
