using Google.Protobuf.WellKnownTypes;
using Ogive.Contracts;
using Ogive.Contracts.Events;
using Ogive.Contracts.Tenants;
using Ogive.V1;

namespace Ogive.Grains.Tenants;

/// <summary>A tenant's keys and quotas as they are stored, with the rules for changing them.</summary>
public sealed class TenantRecord
{
    public const string StateName = "tenant";

    private const int MaxWorkingKeys = 100;
    private const int MaxEndedKeys = 100;
    private const int DefaultResources = 1_000;
    private static readonly TimeSpan MaxLifetime = TimeSpan.FromDays(3_653);
    private static readonly TimeSpan DefaultGrace = TimeSpan.FromHours(1);
    private static readonly TimeSpan MaxGrace = TimeSpan.FromDays(30);

    public string Name { get; set; } = "";

    public DateTimeOffset CreateTime { get; set; }

    /// <summary>The quotas that an operator has set.</summary>
    public Quotas Quotas { get; set; } = new();

    /// <summary>Oldest first.</summary>
    public List<StoredKey> Keys { get; set; } = [];

    /// <summary>The tenant with the defaults of its quotas filled in.</summary>
    public Tenant Describe()
    {
        var quotas = new Quotas { Pools = DefaultResources, Banks = DefaultResources, Tests = DefaultResources };
        quotas.MergeFrom(Quotas);
        return new Tenant { Name = Name, CreateTime = CreateTime.ToTimestamp(), Quotas = quotas };
    }

    public ListKeysResponse ListKeys() => new() { Keys = { Keys.Select(stored => stored.Key) } };

    public ApiKey CreateKey(CreateKeyRequest request, DateTimeOffset now)
    {
        if (request.Role is not (Role.Read or Role.Write or Role.Admin))
        {
            throw ServiceException.Invalid("role", "A key needs a role. Give ROLE_READ, ROLE_WRITE or ROLE_ADMIN.");
        }

        EventFields.CheckText("display_name", request.DisplayName).OrRefuse();
        return Add(request.DisplayName, request.Role, SpanOf(request.Lifetime, "lifetime", TimeSpan.FromSeconds(1), MaxLifetime), now);
    }

    public ApiKey RevokeKey(RevokeKeyRequest request, DateTimeOffset now) =>
        Change(IndexOf(request.Key), key => key.RevokeTime ??= now.ToTimestamp());

    public ApiKey RotateKey(RotateKeyRequest request, DateTimeOffset now)
    {
        var end = (now + (SpanOf(request.Grace, "grace", TimeSpan.Zero, MaxGrace) ?? DefaultGrace)).ToTimestamp();
        var old = Keys[IndexOf(request.Key)];
        if (!old.WorksAt(now))
        {
            throw new ServiceException(ErrorCode.FailedPrecondition, $"The key {old.Key.Id} is revoked or has expired. Create a new one.");
        }

        var successor = Add(old.Key.DisplayName, old.Key.Role, old.Lifetime, now);
        Change(IndexOf(old.Key.Id), key => key.ExpireTime = key.ExpireTime is { } sooner && sooner < end ? sooner : end);
        return successor;
    }

    private ApiKey Add(string displayName, Role role, TimeSpan? lifetime, DateTimeOffset now)
    {
        var ended = Keys.FindAll(stored => !stored.WorksAt(now));
        if (Keys.Count - ended.Count >= MaxWorkingKeys)
        {
            throw new ServiceException(ErrorCode.ResourceExhausted, $"A tenant can have {MaxWorkingKeys} working keys. Revoke one first.");
        }

        Keys = [.. Keys.Except(ended.SkipLast(MaxEndedKeys))];
        var secret = KeySecret.New(Name);
        var key = new ApiKey
        {
            Id = secret.Id,
            DisplayName = displayName,
            Role = role,
            CreateTime = now.ToTimestamp(),
            ExpireTime = (now + lifetime)?.ToTimestamp(),
        };
        Keys.Add(new StoredKey(key, secret.Hash(), lifetime));
        return new ApiKey(key) { Secret = secret.Text };
    }

    // A message that has been sent is shared with its receiver, so it is replaced and not changed.
    private ApiKey Change(int index, Action<ApiKey> change)
    {
        var key = Keys[index].Key.Clone();
        change(key);
        Keys[index] = Keys[index] with { Key = key };
        return key;
    }

    // The id is not repeated: a caller may have put a whole key in its place.
    private int IndexOf(string id) => Keys.FindIndex(stored => stored.Key.Id == id) is >= 0 and var index
        ? index
        : throw new ServiceException(ErrorCode.NotFound, "key: There is no key with this id. Take one from the list of keys.") { Field = "key" };

    private static TimeSpan? SpanOf(Duration? duration, string field, TimeSpan least, TimeSpan most)
    {
        if (duration is null)
        {
            return null;
        }

        var seconds = duration.Seconds + (duration.Nanos / 1e9);
        return seconds >= least.TotalSeconds && seconds <= most.TotalSeconds
            ? TimeSpan.FromSeconds(seconds)
            : throw ServiceException.Invalid(field, $"{seconds:0.###} s is out of range. Give {least.TotalSeconds} s to {most.TotalDays:N0} days.");
    }
}
