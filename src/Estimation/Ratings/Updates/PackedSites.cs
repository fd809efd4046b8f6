using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings.Formats;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>A <see cref="Site"/> in single precision, for what is kept once per rating.</summary>
internal readonly record struct PackedSite(float Precision, float Shift)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PackedSite Of(Site site) => new((float)site.Precision, (float)site.Shift);

    public static PackedSite Read(ref FieldReader reader) => new(reader.ReadSingle(), reader.ReadSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Site Unpack() => new(Precision, Shift);

    public void Write(ref FieldWriter writer)
    {
        writer.Write(Precision);
        writer.Write(Shift);
    }
}

/// <summary>A <see cref="RaterSite"/> in single precision.</summary>
internal readonly record struct PackedRaterSite(PackedSite Leniency, PackedSite Discrimination, float Cross, PackedSite LogNoise)
{
    public const int Size = 7 * 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PackedRaterSite Of(in RaterSite site) =>
        new(PackedSite.Of(site.Leniency), PackedSite.Of(site.Discrimination), (float)site.Cross, PackedSite.Of(site.LogNoise));

    public static PackedRaterSite Read(ref FieldReader reader) =>
        new(PackedSite.Read(ref reader), PackedSite.Read(ref reader), reader.ReadSingle(), PackedSite.Read(ref reader));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RaterSite Unpack() => new(Leniency.Unpack(), Discrimination.Unpack(), Cross, LogNoise.Unpack());

    public void Write(ref FieldWriter writer)
    {
        Leniency.Write(ref writer);
        Discrimination.Write(ref writer);
        writer.Write(Cross);
        LogNoise.Write(ref writer);
    }
}
