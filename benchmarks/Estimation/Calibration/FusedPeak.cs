using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Benchmarks.Calibration;

/// <summary>One core's rate of fused multiply-adds in its widest registers. <see cref="Vector{T}"/> stops at 256 bits.</summary>
internal static class FusedPeak
{
    private const int Rounds = 1_000_000;

    private interface IFuser<TVector>
    {
        static abstract TVector Of(double value);

        static abstract TVector Fuse(TVector left, TVector right, TVector addend);
    }

    /// <summary>In GFLOP/s.</summary>
    public static double Rate(Func<Action, double> seconds) => 2.0 * 10 * Rounds / 1e9 * (Vector512.IsHardwareAccelerated
        ? Vector512<double>.Count / seconds(() => Run<Vector512<double>, Wide>(0.5))
        : Vector<double>.Count / seconds(() => Run<Vector<double>, Usual>(0.5)));

    /// <summary>Ten independent chains, which keep two pipelines full.</summary>
    [MethodImpl(Simd.Hot | MethodImplOptions.NoInlining)]
    private static TVector Run<TVector, TFuser>(double start)
        where TFuser : IFuser<TVector>
    {
        var x = TFuser.Of(start);
        TVector a = x, b = x, c = x, d = x, e = x, f = x, g = x, h = x, i = x, j = x;
        for (var round = 0; round < Rounds; round++)
        {
            a = TFuser.Fuse(a, x, x);
            b = TFuser.Fuse(b, x, x);
            c = TFuser.Fuse(c, x, x);
            d = TFuser.Fuse(d, x, x);
            e = TFuser.Fuse(e, x, x);
            f = TFuser.Fuse(f, x, x);
            g = TFuser.Fuse(g, x, x);
            h = TFuser.Fuse(h, x, x);
            i = TFuser.Fuse(i, x, x);
            j = TFuser.Fuse(j, x, x);
        }

        return TFuser.Fuse(TFuser.Fuse(a, b, c), TFuser.Fuse(d, e, f), TFuser.Fuse(g, h, TFuser.Fuse(i, j, x)));
    }

    private readonly struct Wide : IFuser<Vector512<double>>
    {
        public static Vector512<double> Of(double value) => Vector512.Create(value);

        public static Vector512<double> Fuse(Vector512<double> left, Vector512<double> right, Vector512<double> addend) =>
            Vector512.MultiplyAddEstimate(left, right, addend);
    }

    private readonly struct Usual : IFuser<Vector<double>>
    {
        public static Vector<double> Of(double value) => new(value);

        public static Vector<double> Fuse(Vector<double> left, Vector<double> right, Vector<double> addend) =>
            Vector.MultiplyAddEstimate(left, right, addend);
    }
}
