using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Monitoring;

/// <summary>
/// The log likelihood ratios of one rating for two shocks to one side of its product's level, against none.
/// </summary>
/// <param name="Slow">For a slow burst: 1.1 or 1.8 spreads off, with a fifth of its ratings ordinary.</param>
/// <param name="Fast">For a fast one: 2.5 spreads off, with a twentieth ordinary.</param>
internal readonly record struct SideEvidence(float Slow, float Fast);

/// <summary>
/// What a rating says for a burst. Its rater is taken for a stranger, so that no prepared history disguises a vote.
/// </summary>
internal readonly record struct ShockEvidence(SideEvidence Below, SideEvidence Above)
{
    /// <summary>In nats: a rating that the model thinks impossible still proves little alone.</summary>
    public const float MaxEvidence = 3;

    private const float MinChance = 1e-20f;

    // The lanes are far, very far and near shocks below, the same above, and none. A near one is tight.
    private static readonly Vector256<float> Shifts = Vector256.Create(-1.8f, -2.5f, -1.1f, 1.8f, 2.5f, 1.1f, 0, 0);
    private static readonly Vector256<float> Tightness = Vector256.Create(1f, 1, 2, 1, 1, 2, 1, 1);

    [MethodImpl(HotPath.Stage)]
    public static ShockEvidence Of(PoolRules rules, Gaussian quality, int level)
    {
        var stranger = rules.Influence.Stranger(quality);
        var lower = LanesAt(stranger.Standardized(rules.LowerBoundOf(level)));
        var upper = LanesAt(stranger.Standardized(rules.LowerBoundOf(level + 1)));
        var chances = Vector256.Max(NormalLanes.Between(lower, upper), Vector256.Create(MinChance));
        var ratios = chances / chances[6];
        var mixed = Vector128.Create(
            0.2f + (0.4f * (ratios[0] + ratios[2])),
            0.05f + (0.95f * ratios[1]),
            0.2f + (0.4f * (ratios[3] + ratios[5])),
            0.05f + (0.95f * ratios[4]));
        var evidence = Vector128.Min(Vector128.Log(mixed), Vector128.Create(MaxEvidence));
        return new(new(evidence[0], evidence[1]), new(evidence[2], evidence[3]));
    }

    public SideEvidence Toward(bool isAbove) => isAbove ? Above : Below;

    private static NormalLanes LanesAt(double cutpoint) =>
        new((Vector256.Create((float)cutpoint) - Shifts) * Tightness);
}
