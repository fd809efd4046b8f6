namespace Ogive.Contracts;

/// <summary>The kinds of failure a caller can act on. Each is the gRPC status code of the same name and number.</summary>
public enum ErrorCode
{
    InvalidArgument = 3,
    NotFound = 5,
    AlreadyExists = 6,
    PermissionDenied = 7,
    ResourceExhausted = 8,
    FailedPrecondition = 9,
    Aborted = 10,
    Unavailable = 14,
    Unauthenticated = 16,
}

/// <summary>A refusal whose message names the place, the cause and the remedy, and reaches the caller as it is.</summary>
[GenerateSerializer]
[Alias("ogive.ServiceException")]
public sealed class ServiceException(ErrorCode code, string message) : Exception(message)
{
    [Id(0)]
    public ErrorCode Code { get; } = code;

    /// <summary>The request field at fault, where there is one.</summary>
    [Id(1)]
    public string? Field { get; init; }

    /// <summary>How long to wait before trying again, where waiting helps.</summary>
    [Id(2)]
    public TimeSpan? RetryDelay { get; init; }

    /// <summary>The pool, bank or test that was not found, for which the gateway may suggest another.</summary>
    [Id(3)]
    public MissingResource? Missing { get; init; }

    public static ServiceException Invalid(string field, string reason) =>
        new(ErrorCode.InvalidArgument, $"{field}: {reason}") { Field = field };
}
