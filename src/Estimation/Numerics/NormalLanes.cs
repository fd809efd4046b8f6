using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ogive.Estimation.Numerics;

/// <summary>
/// The standard normal at eight points at once, in single precision: about 1e-6 relative, and 1e-5 at <see cref="Reach"/>.
/// It uses only operations that IEEE 754 rounds exactly, so every processor gives the same bits.
/// </summary>
internal readonly struct NormalLanes
{
    /// <summary>Points are clamped to ± this, so that nothing built from a density underflows.</summary>
    public const float Reach = 10;

    private const float Log2E = 1.44269504f;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NormalLanes(Vector256<float> points)
    {
        Points = Vector256.ClampNative(points, Vector256.Create(-Reach), Vector256.Create(Reach));
        Density = PowerOfTwo(Points * Points * (-0.5f * Log2E)) * (float)Normal.PeakDensity;

        // Mills' ratio over t, interpolated at the Chebyshev points of t.
        var t = Vector256<float>.One / Line(1, 0.3f, Vector256.Abs(Points));
        var t2 = t * t;
        var low = Line(0.299776582f, 0.303975441f, t) + (Line(0.242814768f, 0.346322042f, t) * t2);
        var high = Line(-0.178354665f, 0.563340385f, t) + (Line(-0.420100659f, 0.095540321f, t) * t2);
        Tail = Density * t * (low + (high * (t2 * t2)));
    }

    public Vector256<float> Points { get; }

    public Vector256<float> Density { get; }

    /// <summary>Φ(−|x|).</summary>
    public Vector256<float> Tail { get; }

    public Vector256<float> Cdf => Step + SignedTail;

    // Φ is a unit step plus a signed tail. Differences are taken part by part, so that two small tails keep their digits.
    private Vector256<float> Step => Vector256.AndNot(Vector256<float>.One, Vector256.IsNegative(Points));

    private Vector256<float> SignedTail => Tail ^ Vector256.AndNot(Vector256.Create(-0f), Points);

    /// <summary>Φ(upper) − Φ(lower).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Between(in NormalLanes lower, in NormalLanes upper) =>
        upper.Step - lower.Step + (upper.SignedTail - lower.SignedTail);

    /// <summary>exp(x), with x clamped to ±40.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Exp(Vector256<float> x) =>
        PowerOfTwo(Vector256.ClampNative(x, Vector256.Create(-40f), Vector256.Create(40f)) * Log2E);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> PowerOfTwo(Vector256<float> x)
    {
        // Adding 1.5 × 2²³ rounds to a whole number and leaves it in the low bits, from where a shift moves it into the exponent.
        var rounder = Vector256.Create(12_582_912f);
        var whole = x + rounder;
        var f = x - (whole - rounder);
        var f2 = f * f;
        var power = Line(1.000000075f, 0.693147188f, f)
            + (f2 * (Line(0.240221075f, 0.055503571f, f) + (f2 * Line(0.009676032f, 0.001339086f, f))));
        return (power.AsInt32() + (whole.AsInt32() << 23)).AsSingle();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Line(float intercept, float slope, Vector256<float> x) => Vector256.Create(intercept) + (x * slope);
}
