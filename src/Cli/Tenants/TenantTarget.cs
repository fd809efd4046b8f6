using System.CommandLine;
using Ogive.Cli.Api;
using Ogive.Cli.Hosting;
using Ogive.Cli.Terminal;
using Ogive.Contracts.Tenants;
using Ogive.Estimation;
using Ogive.Grains.Tenants;
using Ogive.V1;

namespace Ogive.Cli.Tenants;

/// <summary>
/// Whose keys or audit log a command is about: a tenant's admin goes through a server with a key,
/// and an operator names the tenant and goes to the store, which is also the way back in when every key is lost.
/// </summary>
internal static class TenantTarget
{
    private static readonly Option<string> Tenant =
        Flag.Of<string>("--tenant", "NAME", "With --data or --postgres, the tenant. By default local.");

    public static Command WithTenantTarget(this Command command)
    {
        ConnectionOptions.AddTo(command);
        Setting.AddTo(command, StoreOptions.Postgres);
        command.Options.Add(Tenant);
        return command;
    }

    public static async Task<T> RunAsync<T>(
        ParseResult parsed,
        Func<TenantService.TenantServiceClient, Task<T>> onServer,
        Func<TenantRegistry, string, Task<T>> onStore,
        CancellationToken cancellation)
    {
        if (Setting.OneOf(parsed, StoreOptions.Postgres, ConnectionOptions.Server) != StoreOptions.Postgres
            && ConnectionOptions.WantsServer(parsed))
        {
            if (parsed.GetValue(Tenant) is not null)
            {
                throw new InvalidInputException("Through a server, the key decides the tenant. Leave out --tenant, or give --data or --postgres.");
            }

            await using var connection = await Connection.OpenAsync(parsed, cancellation);
            return await onServer(new TenantService.TenantServiceClient(connection.Invoker));
        }

        await using var database = await StoreOptions.OpenAsync(parsed, creates: false);
        return await onStore(new TenantRegistry(database, TimeProvider.System), parsed.GetValue(Tenant) ?? TenantGrains.LocalTenant);
    }
}
