using Ogive.Estimation;
using Ogive.Files.Readings;
using Ogive.Files.Tables;

namespace Ogive.Files.Tests.Reviews;

public sealed class DressedRatingTests(ITestOutputHelper output)
{
    private const int Dressings = 2_000;

    [Fact]
    public void A_dressed_table_is_read_right_or_stops_with_a_flag()
    {
        var (faults, stops) = (new List<string>(), 0);
        for (var seed = 0; seed < Dressings; seed++)
        {
            var dressing = new Dressing(seed);
            ReadReviews read;
            try
            {
                read = Read(dressing, new());
            }
            catch (InvalidInputException stop)
            {
                Assert.Matches(" --[a-z]", stop.Message);
                output.WriteLine($"{seed}: {stop.Message}");
                stops++;
                read = Read(dressing, dressing.Flags with { DateOrder = DateOrder.DayFirst });
            }

            if (!ReadReviews.IdsAside(dressing.Clean).SequenceEqual(ReadReviews.IdsAside(read.Rows)))
            {
                faults.Add($"{seed}: {read.Roles} of {dressing.Header}");
            }
        }

        output.WriteLine($"{Dressings - stops} of {Dressings} read with no flag, {faults.Count} misread.");
        Assert.True(faults is [], string.Join('\n', faults));
        Assert.InRange(stops, 0, Dressings / 10);
    }

    [Fact]
    public void Naming_the_columns_that_were_chosen_or_replaying_the_reading_gives_the_same_events()
    {
        foreach (var dressing in Enumerable.Range(Dressings, 300).Select(seed => new Dressing(seed)))
        {
            var options = new ReadOptions { DateOrder = DateOrder.DayFirst };
            ReadReviews first = null;
            if (Record.Exception(() => first = Read(dressing, options)) is InvalidInputException)
            {
                continue;
            }

            var roles = ColumnRole.All
                .Where(role => first.Columns[role] != Columns.None)
                .ToDictionary(role => role, role => first.Columns.Names[first.Columns[role]]);
            var given = options with { Columns = roles, NoRater = !roles.ContainsKey(ColumnRole.Rater) };

            Assert.Equal(first.Rows, Read(dressing, given).Rows);
            var saved = ReadingJson.Parse(ReadingJson.ToJson(first.Reading).ToJsonString(), "saved");
            Assert.Equal(first.Rows, Read(dressing, new() { Reading = saved }).Rows);
        }
    }

    private static ReadReviews Read(Dressing dressing, ReadOptions options) =>
        new(given => Saved.Bytes(dressing.Bytes, given), options);
}
