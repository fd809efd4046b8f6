using System.Buffers.Text;
using System.Security.Cryptography;
using CsCheck;
using Ogive.Files.Events;

namespace Ogive.Files.Tests;

/// <summary>The order in which a file's events come, and the ids that they are given.</summary>
public sealed class EventOrderTests
{
    [Fact]
    public void Rows_come_in_time_order_with_ties_and_untimed_rows_in_file_order() => Assert.Equal(
        ["c", "a", "b", "d", "e", "f"],
        Saved.Ratings("rater,product,rating,time\na,p,1,200\nb,p,1,\nc,p,1,100\nd,p,1,NA\ne,p,1,200\nf,p,1,300\n").Select(row => row.Rater));

    [Fact]
    public void Sorting_through_the_disk_gives_a_stable_sort_and_distinct_ids() =>
        Gen.Select(Gen.Int[0, 2], Gen.Int[1, 2], Gen.Long[0, 5]).Array[0, 200].Select(Gen.Int[1, 40]).Check(100, drawn =>
        {
            var (rows, runLength) = drawn;
            using var spool = new EventSpool(inTimeOrder: true, runLength);
            foreach (var (line, (rater, rating, time)) in rows.Index())
            {
                spool.Add(line, spool.Subjects.Add($"r{rater}"), spool.Targets.Add("p"), rating, time, line % 3 == 0 ? $"e{line}é" : "");
            }

            var events = spool.Events().ToList();
            Assert.Equal(rows.Index().OrderBy(row => row.Item.Item3).Select(row => row.Index), events.Select(row => row.Line));
            Assert.Distinct(events.Select(row => row.EventId));
            Assert.All(events.Where(row => row.Line % 3 == 0), row => Assert.Equal($"e{row.Line}é", row.EventId));
        });

    [Fact]
    public void Appending_rows_keeps_the_ids_of_the_old_ones_and_a_change_of_mind_is_three_events()
    {
        const string text = "ann,p,3\nann,p,5\nann,p,3\n";
        var ids = Saved.Ratings(text).ConvertAll(row => row.EventId);
        var longer = Saved.Ratings($"{text}bob,q,1\nann,p,3\n").ConvertAll(row => row.EventId);

        Assert.Equal(ids, longer[..3]);
        Assert.Distinct(longer);
    }

    [Fact]
    public void The_recipe_of_derived_ids_never_changes()
    {
        // Time, rating in millionths, occurrence, the rater's length, rater, product; then SHA-256, in base 64 with digits in ASCII order.
        var content = Convert.FromHexString("0000018BCFE56800" + "00000000003D0900" + "00000000" + "0003" + "616E6E" + "7570");
        byte[] bytes = [0, 0, 0x65, 0x53, 0xF1, 0x00, .. SHA256.HashData(content)[..12]];
        const string standard = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
        const string ordered = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz~";
        var expected = string.Concat(Base64Url.EncodeToString(bytes)[2..].Select(digit => ordered[standard.IndexOf(digit)]));

        Assert.Equal(expected, Saved.Ratings("ann,up,4,1700000000")[0].EventId);
    }

    [Fact]
    public void Derived_ids_sort_by_time()
    {
        var ids = Saved.Ratings(string.Concat(Enumerable.Range(0, 500).Select(row => $"r,p,3,{1_700_000_000 + (row * 37)}\n")))
            .ConvertAll(row => row.EventId);

        Assert.Equal(ids.Order(StringComparer.Ordinal), ids);
    }
}
