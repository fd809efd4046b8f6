using System.Numerics;
using Ogive.Estimation.Items;

namespace Ogive.Estimation.Adaptive.Selection;

/// <summary>The Fisher information of many items at one ability. Binary logistic items are taken a vector at a time.</summary>
internal sealed class InformationTable
{
    /// <summary>Keeps the fourth power of the odds finite. An item this far from the examinee has information below 1e-60.</summary>
    private const double MaxLogit = 150;

    private readonly Block[] blocks;
    private readonly (int Place, Item Item)[] others;

    public InformationTable(TestItem[] items)
    {
        var parameters = items.Select(item => item.Parameters!).ToArray();
        blocks = [.. parameters.Chunk(Vector<double>.Count).Select(chunk => new Block(chunk))];
        others = [.. parameters.Index().Where(entry => entry.Item is not { Categories: 2, Link: Link.Logistic })];
        if (others.Length == items.Length)
        {
            blocks = [];
        }

        Width = items.Length + Vector<double>.Count;
    }

    /// <summary>The length of buffer that <see cref="Fill"/> needs.</summary>
    public int Width { get; }

    /// <summary>With odds e against the plain logistic curve, I = (a r e)² / ((1 + e)² (g (1 + e) + r) (s (1 + e) + r e)).</summary>
    public void Fill(double theta, Span<double> information)
    {
        var (limit, one) = (new Vector<double>(MaxLogit), Vector<double>.One);
        for (var index = 0; index < blocks.Length; index++)
        {
            ref readonly var block = ref blocks[index];
            var odds = Vector.Exp(Vector.ClampNative(-((block.Slope * theta) + block.Intercept), -limit, limit));
            var (whole, wrong) = (one + odds, block.Rise * odds);
            var top = block.Slope * wrong;
            var values = top * top / (whole * whole * ((block.Guessing * whole) + block.Rise) * ((block.Slip * whole) + wrong));
            values.CopyTo(information[(index * Vector<double>.Count)..]);
        }

        foreach (var (place, item) in others)
        {
            information[place] = item.Information(theta);
        }
    }

    private readonly struct Block(Item[] items)
    {
        public readonly Vector<double> Slope = Pack(items, item => item.Slope);
        public readonly Vector<double> Intercept = Pack(items, item => item.Intercepts[0]);
        public readonly Vector<double> Guessing = Pack(items, item => item.Guessing);
        public readonly Vector<double> Slip = Pack(items, item => 1 - item.UpperAsymptote);
        public readonly Vector<double> Rise = Pack(items, item => item.UpperAsymptote - item.Guessing);

        /// <summary>A short block is padded with its last item.</summary>
        private static Vector<double> Pack(Item[] items, Func<Item, double> parameter) =>
            new(Enumerable.Range(0, Vector<double>.Count).Select(lane => parameter(items[Math.Min(lane, items.Length - 1)])).ToArray());
    }
}
