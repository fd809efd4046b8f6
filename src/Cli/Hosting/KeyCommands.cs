using System.CommandLine;
using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.V1;

namespace Ogive.Cli.Hosting;

internal static class KeyCommands
{
    private static readonly Argument<string> Id = new("id") { Description = "The key's id, as `ogive key list` shows it." };

    public static Command Create() =>
        new("key", "Create, list, revoke and rotate a tenant's API keys.") { CreateKey(), List(), Revoke(), Rotate() };

    private static Command CreateKey()
    {
        var role = new Option<string>("--role") { Description = "What the key may do.", Required = true }
            .AcceptOnlyFromAmong("read", "write", "admin");
        var name = new Option<string>("--name") { Description = "What the key is for." };
        var lifetime = new Option<string>("--lifetime") { Description = "How long it works, such as 90d or 12h. By default until it is revoked." };
        var command = new Command("create", "Create a key, and print it once.") { role, name, lifetime }.WithTenantTarget();
        command.SetAction(async (parsed, cancellation) =>
        {
            var request = new CreateKeyRequest
            {
                Role = System.Enum.Parse<Role>(parsed.GetRequiredValue(role), ignoreCase: true),
                DisplayName = parsed.GetValue(name) ?? "",
                Lifetime = DurationOf(parsed, lifetime),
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
        var grace = new Option<string>("--grace") { Description = "How long the old key goes on working, such as 0s or 7d. By default 1h." };
        var command = new Command("rotate", "Replace a key with a new one, and print that once.") { Id, grace }.WithTenantTarget();
        command.SetAction(async (parsed, cancellation) =>
        {
            var request = new RotateKeyRequest { Key = IdOf(parsed), Grace = DurationOf(parsed, grace) };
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

    private static Duration? DurationOf(ParseResult parsed, Option<string> flag)
    {
        if (parsed.GetValue(flag) is not { } text)
        {
            return null;
        }

        var unit = text.LastOrDefault() switch { 's' => 1, 'm' => 60, 'h' => 3_600, 'd' => 86_400, _ => 0 };
        return unit > 0 && uint.TryParse(text[..^1], CultureInfo.InvariantCulture, out var count)
            ? new Duration { Seconds = (long)count * unit }
            : throw new InvalidInputException(
                $"{flag.Name}: \"{text}\" is not a length of time. Give a whole number and s, m, h or d, such as 90d.");
    }

    private static void Report(ParseResult parsed, ApiKey key) => Output.Result(parsed, JsonOf(key), () =>
    {
        Print([key]);
        if (key.Secret.Length > 0)
        {
            Output.Line($"The key is shown once:\n{key.Secret}");
        }
    });

    private static string NameOf(Role role) => role.ToString().ToLowerInvariant();

    private static object JsonOf(ApiKey key) => new
    {
        id = key.Id,
        name = key.DisplayName,
        role = NameOf(key.Role),
        createTime = key.CreateTime.ToDateTime(),
        expireTime = key.ExpireTime?.ToDateTime(),
        revokeTime = key.RevokeTime?.ToDateTime(),
        key = key.Secret.Length > 0 ? key.Secret : null,
    };

    private static void Print(IEnumerable<ApiKey> keys)
    {
        var table = new TextTable("Id", "Name", "Role", "Created", "Expires", "Revoked");
        foreach (var key in keys)
        {
            Timestamp?[] times = [key.CreateTime, key.ExpireTime, key.RevokeTime];
            table.Add([key.Id, key.DisplayName, NameOf(key.Role), .. times.Select(time => $"{time?.ToDateTime():u}")]);
        }

        table.Print();
    }
}
