namespace Ogive.Contracts.Banks;

/// <summary>Bounds the codings that a bank keeps.</summary>
public static class CodingLimits
{
    public const int MaxBytes = 8_192;

    /// <summary>At the longest, this many stay under the limit of a message.</summary>
    public const int MaxInCall = 400;

    /// <summary>An import holds all of a bank's codings in memory.</summary>
    public const int MaxCharactersInBank = 32_000_000;
}
