using System.CommandLine;
using Microsoft.Extensions.Logging;
using Ogive.Cli.Terminal;
using Ogive.Contracts.Tenants;
using Ogive.Storage.Databases;

namespace Ogive.Cli.Hosting;

/// <summary>The commands that run servers and prepare their database.</summary>
internal static class HostingCommands
{
    public static Command Serve(string name, string description, ServerRoles roles)
    {
        var command = new Command(name, description);
        ServerOptions.AddTo(command, roles);
        command.SetAction(async (parsed, cancellation) =>
        {
            await using var server = await Server.StartAsync(parsed, roles, anyPorts: false, LogLevel.Warning, cancellation);
            var key = roles == ServerRoles.Both ? (await server.CreateFirstKeyAsync())?.Secret : null;
            Announce(parsed, roles.HasFlag(ServerRoles.Gateway) ? server.GrpcAddress : null, server.HttpAddress, key);
            server.Open();
            await Server.ServeUntilAsync(cancellation);
        });
        return command;
    }

    public static Command Migrate()
    {
        var command = new Command("migrate", "Prepare a PostgreSQL database, or bring it up to this version. A data folder migrates itself.");
        Setting.AddTo(command, StoreOptions.Postgres);
        command.SetAction(async (parsed, _) =>
        {
            await using var database = new PostgresDatabase(StoreOptions.Postgres.Required(parsed));
            var applied = await Schema.MigrateAsync(database);
            Output.Result(
                parsed,
                new { applied },
                () => Output.Line(applied.Count == 0 ? "The schema is up to date." : $"Applied {string.Join(", ", applied)}."));
        });
        return command;
    }

    private static void Announce(ParseResult parsed, Uri? grpcAddress, Uri httpAddress, string? key)
    {
        var (grpc, http) = (grpcAddress?.GetLeftPart(UriPartial.Authority), httpAddress.GetLeftPart(UriPartial.Authority));
        Output.Result(parsed, new { grpc, http, tenant = key is null ? null : TenantGrains.LocalTenant, key }, () =>
        {
            Output.Line(grpc is null ? $"Probes  {http}" : $"gRPC  {grpc}\nHTTP  {http}");
            if (key is not null)
            {
                Output.Line($"Key   {key}");
                Output.Line($"This admin key of the tenant \"{TenantGrains.LocalTenant}\" is shown once. For another, run `ogive key create`.");
            }
        });
    }
}
