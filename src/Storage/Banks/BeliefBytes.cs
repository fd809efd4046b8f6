using System.Buffers.Binary;
using System.Data.Common;
using Ogive.Estimation;
using Ogive.Estimation.Online;

namespace Ogive.Storage.Banks;

/// <summary>An item's belief as five little-endian doubles: the slope's mean and variance, the intercept's, and their covariance.</summary>
internal static class BeliefBytes
{
    public static byte[]? Of(ItemBelief? belief)
    {
        if (belief is not { } item)
        {
            return null;
        }

        ReadOnlySpan<double> numbers =
            [Proper(item).Slope.Mean, item.Slope.Variance, item.Intercept.Mean, item.Intercept.Variance, item.Covariance];
        var bytes = new byte[numbers.Length * sizeof(double)];
        for (var place = 0; place < numbers.Length; place++)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(place * sizeof(double)), numbers[place]);
        }

        return bytes;
    }

    public static ItemBelief? BeliefAt(this DbDataReader row, int column)
    {
        if (row.IsDBNull(column))
        {
            return null;
        }

        var bytes = row.GetFieldValue<byte[]>(column);
        return Proper(new ItemBelief(new Gaussian(At(0), At(1)), new Gaussian(At(2), At(3)), At(4)));

        double At(int place) => BinaryPrimitives.ReadDoubleLittleEndian(bytes.AsSpan(place * sizeof(double)));
    }

    private static ItemBelief Proper(ItemBelief belief) =>
        belief.IsProper ? belief : throw new InvalidDataException("An item's parameters are not a proper belief.");
}
