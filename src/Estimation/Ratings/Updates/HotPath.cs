using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>How the code that runs for every rating is compiled.</summary>
internal static class HotPath
{
    /// <summary>
    /// Optimised from the first call, since unoptimised arithmetic on small structs is some twenty times slower and a short import would
    /// end before it was replaced. Never inlined, since the stages together exceed what the compiler will optimise as one method.
    /// </summary>
    public const MethodImplOptions Stage = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
