using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Grpc.Health.V1;
using Grpc.Reflection.V1Alpha;

namespace Ogive.Service.Tests.Hosting;

public sealed class PublicFaceTests
{
    [Fact]
    public async Task Json_calls_get_the_answers_and_refusals_of_grpc()
    {
        var tenant = await TestTenant.NewAsync();

        var created = await tenant.Http.PostAsync("/v1/keys", new ByteArrayContent("""{"role": "ROLE_READ"}"""u8.ToArray()));
        var reader = tenant with { Secret = (await JsonOf(created)).GetProperty("secret").GetString() };
        var denied = await reader.Http.GetAsync("/v1/keys");
        var invalid = await tenant.Http.PostAsJsonAsync("/v1/keys", new { });
        var anonymous = await (tenant with { Secret = null }).Http.GetAsync("/v1/tenant");

        Assert.Equal(tenant.Name, (await reader.Http.GetFromJsonAsync<JsonElement>("/v1/tenant")).GetProperty("name").GetString());
        Assert.Equal((HttpStatusCode.Forbidden, 7), (denied.StatusCode, (await JsonOf(denied)).GetProperty("code").GetInt32()));
        Assert.Equal(HttpStatusCode.BadRequest, invalid.StatusCode);
        Assert.Equal("role", (await JsonOf(invalid)).GetProperty("details")[0].GetProperty("fieldViolations")[0].GetProperty("field").GetString());
        Assert.Equal((HttpStatusCode.Unauthorized, "Bearer"), (anonymous.StatusCode, $"{anonymous.Headers.WwwAuthenticate}"));
    }

    [Theory, EachStore]
    public async Task The_probes_need_no_key(Store store)
    {
        var nobody = await TestTenant.NewAsync(store) with { Secret = null };

        await Wait.UntilAsync(async () => (await nobody.Http.GetAsync("/health/ready")).IsSuccessStatusCode);
        await Wait.UntilAsync(async () =>
            (await new Health.HealthClient(nobody.Host.Channel).CheckAsync(new())).Status == HealthCheckResponse.Types.ServingStatus.Serving);
        Assert.Equal("ok\n", await nobody.Http.GetStringAsync("/health/live"));
    }

    [Fact]
    public async Task The_api_describes_itself_by_reflection_and_openapi()
    {
        var nobody = await TestTenant.NewAsync() with { Secret = null };
        using var reflection = new ServerReflection.ServerReflectionClient(nobody.Host.Channel).ServerReflectionInfo();
        await reflection.RequestStream.WriteAsync(new ServerReflectionRequest { ListServices = "" });
        await reflection.ResponseStream.MoveNext(default);

        var openApi = await nobody.Http.GetFromJsonAsync<JsonElement>("/openapi/v1.json");

        Assert.Contains(reflection.ResponseStream.Current.ListServicesResponse.Service, service => service.Name == "ogive.v1.TenantService");
        Assert.Equal("CreateKey", openApi.GetProperty("paths").GetProperty("/v1/keys").GetProperty("post").GetProperty("operationId").GetString());
    }

    private static Task<JsonElement> JsonOf(HttpResponseMessage response) => response.Content.ReadFromJsonAsync<JsonElement>();
}
