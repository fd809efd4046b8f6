namespace Ogive.Estimation;

/// <summary>Refusals of a user's settings.</summary>
internal static class Checks
{
    public static void Require(bool condition, string fault)
    {
        if (!condition)
        {
            throw new InvalidInputException(fault);
        }
    }

    public static void RequireWithin(string setting, int? value, int least, int most) => Require(
        value is null || (value >= least && value <= most), $"The {setting} cannot be {value}. Give {least:N0} to {most:N0}.");

    public static void RequireThreads(int? limit) => Require(limit is null or >= 1, $"The limit of {limit} threads is too low. Give 1 or more.");
}
