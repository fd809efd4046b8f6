using System.CommandLine;
using Google.Protobuf.WellKnownTypes;
using Ogive.Cli.Terminal;
using Ogive.V1;

namespace Ogive.Cli.Tenants;

internal static class KeyCommands
{
    private static readonly Argument<string> Id = new("id") { Description = "The key's id, as `ogive key list` shows it." };

    public static Command Create() =>
        new("key", "Create, list, revoke and rotate a tenant's API keys.") { CreateKey(), List(), Revoke(), Rotate() };

    private static Command CreateKey()
    {
        var role = Choices.Option<Role>("--role", "What the key may do.");
        role.Required = true;
        var name = Flag.Of<string>("--name", "TEXT", "What the key is for.");
        var lifetime = Flag.Of<string>("--lifetime", "TIME", "How long it works, such as 90d or 12h. By default until it is revoked.");
        var command = new Command("create", "Create a key, and print it once.") { role, name, lifetime }.WithTenantTarget();
        command.SetAction(async (parsed, cancellation) =>
        {
            var request = new CreateKeyRequest
            {
                Role = parsed.GetValue(role).GetValueOrDefault(),
                DisplayName = parsed.GetValue(name) ?? "",
                Lifetime = parsed.GetValue(lifetime) is { } time ? FlagText.Time(lifetime.Name, time) : null,
            };
            Report(parsed, await TenantTarget.RunAsync(
                parsed,
                server => server.CreateKeyAsync(request, cancellationToken: cancellation).ResponseAsync,
                (store, tenant) => store.ChangeKeyAsync(tenant, "CreateKey", (record, now) => record.CreateKey(request, now)),
                cancellation));
        });
        return command;
    }

    private static Command List()
    {
        var command = new Command("list", "List the keys, without their secrets.").WithTenantTarget();
        command.SetAction(async (parsed, cancellation) =>
        {
            var list = await TenantTarget.RunAsync(
                parsed,
                server => server.ListKeysAsync(new ListKeysRequest(), cancellationToken: cancellation).ResponseAsync,
                async (store, tenant) => (await store.ReadAsync(tenant)).ListKeys(),
                cancellation);
            Output.Result(parsed, new { keys = list.Keys.Select(JsonOf) }, () => Print(list.Keys));
        });
        return command;
    }

    private static Command Revoke()
    {
        var command = new Command("revoke", "End a key, on every gateway within five seconds.") { Id }.WithTenantTarget();
        command.SetAction(async (parsed, cancellation) =>
        {
            var request = new RevokeKeyRequest { Key = IdOf(parsed) };
            Report(parsed, await TenantTarget.RunAsync(
                parsed,
                server => server.RevokeKeyAsync(request, cancellationToken: cancellation).ResponseAsync,
                (store, tenant) => store.ChangeKeyAsync(tenant, "RevokeKey", (record, now) => record.RevokeKey(request, now)),
                cancellation));
        });
        return command;
    }

    private static Command Rotate()
    {
        var grace = Flag.Of<string>("--grace", "TIME", "How long the old key goes on working, such as 0s or 7d. By default 1h.");
        var command = new Command("rotate", "Replace a key with a new one, and print that once.") { Id, grace }.WithTenantTarget();
        command.SetAction(async (parsed, cancellation) =>
        {
            var request = new RotateKeyRequest
            {
                Key = IdOf(parsed),
                Grace = parsed.GetValue(grace) is { } time ? FlagText.Time(grace.Name, time, orZero: true) : null,
            };
            Report(parsed, await TenantTarget.RunAsync(
                parsed,
                server => server.RotateKeyAsync(request, cancellationToken: cancellation).ResponseAsync,
                (store, tenant) => store.ChangeKeyAsync(tenant, "RotateKey", (record, now) => record.RotateKey(request, now)),
                cancellation));
        });
        return command;
    }

    /// <summary>Someone who has found a leaked key has its text, and not its id.</summary>
    private static string IdOf(ParseResult parsed) =>
        Contracts.Tenants.KeySecret.Parse(parsed.GetRequiredValue(Id))?.Id ?? parsed.GetRequiredValue(Id);

    private static void Report(ParseResult parsed, ApiKey key) => Output.Result(parsed, JsonOf(key), () =>
    {
        // The CSV of one key is the row of its fields, which holds the secret.
        if (CsvOutput.IsOn)
        {
            return;
        }

        Print([key]);
        if (key.Secret.Length > 0)
        {
            Output.Line($"The key is shown once:\n{key.Secret}");
        }
    });

    private static object JsonOf(ApiKey key) => new
    {
        id = key.Id,
        name = key.DisplayName,
        role = key.Role.Spelled(),
        createTime = key.CreateTime.ToDateTime(),
        expireTime = key.ExpireTime?.ToDateTime(),
        revokeTime = key.RevokeTime?.ToDateTime(),
        key = key.Secret.Length > 0 ? key.Secret : null,
    };

    private static void Print(IEnumerable<ApiKey> keys)
    {
        var table = new TextTable("id", "name", "role", "created", "expires", "revoked");
        foreach (var key in keys)
        {
            Timestamp?[] times = [key.CreateTime, key.ExpireTime, key.RevokeTime];
            table.Add([key.Id, key.DisplayName, key.Role.Spelled(), .. times.Select(Figure.Second)]);
        }

        table.Print();
    }
}
