namespace Ogive.Files.Tests;

public sealed class TimeTests
{
    private static readonly long Day = new DateTimeOffset(2024, 1, 31, 0, 0, 0, TimeSpan.Zero).ToUnixTimeMilliseconds();
    private static readonly long Afternoon = Day + 52_200_000;

    [Theory]
    [InlineData("1706711400")]
    [InlineData("1706711400.0")]
    [InlineData("1.7067114e9")]
    [InlineData("1706711400000")]
    [InlineData("1706711400000000")]
    [InlineData("1706711400000000000")]
    [InlineData("2024-01-31T14:30:00Z")]
    [InlineData("2024-01-31 14:30")]
    [InlineData("2024-01-31 14:30:00.000 UTC")]
    [InlineData("2024-01-31 15:30:00+01")]
    [InlineData("2024-01-31T09:30:00-05:00")]
    [InlineData("2024/01/31 14:30:00")]
    [InlineData("20240131143000")]
    [InlineData("31/01/2024 14:30")]
    [InlineData("1/31/2024 2:30:00 PM")]
    [InlineData("1/31/24, 2:30 PM")]
    [InlineData("31.01.2024 14:30")]
    [InlineData("31 Jan 2024 14:30")]
    [InlineData("January 31st, 2024 14:30")]
    [InlineData("Wed, 31 Jan 2024 14:30:00 GMT")]
    [InlineData("31JAN2024:14:30:00")]
    [InlineData("31jan2024 14:30:00")]
    [InlineData("31-JAN-2024 14:30:00")]
    [InlineData("January 31, 2024 at 2:30 PM")]
    [InlineData("2024/01/31 3:30:00 PM GMT+1")]
    [InlineData("Wed Jan 31 14:30:00 +0000 2024")]
    [InlineData("Wed Jan 31 14:30:00 UTC 2024")]
    [InlineData("Wed Jan 31 2024 15:30:00 GMT+0100 (Central European Standard Time)")]
    [InlineData("45322.6041666667")]
    [InlineData("2024/01/31 9:30:00 AM EST")]
    [InlineData("2024-01-31 15:30:00 CET")]
    [InlineData("1/31/2024 6:30 AM PST")]
    [InlineData("Wed Jan 31 23:30:00 JST 2024")]
    [InlineData("2024-01-31 15:30:00 UTC+1")]
    [InlineData("2024-01-31 15:30 UTC+01:00")]
    [InlineData("2024/01/31 8:00:00 PM GMT+5:30")]
    [InlineData("31/01/2024 09:30 GMT-5")]
    [InlineData("31 January 2024 2:30 PM")]
    [InlineData("31 January 2024  2:30 PM")]
    [InlineData("31 January 2024, 2:30\u202FPM")]
    [InlineData("Wednesday, 31 January 2024, 2:30 PM")]
    public void One_moment_reads_the_same_however_it_is_written(string time) => Assert.Equal([Afternoon], Times(null, time));

    [Theory]
    [InlineData("2024-01-31")]
    [InlineData("20240131")]
    [InlineData("31-Jan-24")]
    public void A_date_alone_is_its_midnight(string date) => Assert.Equal([Day], Times(null, date));

    [Theory]
    [InlineData("14:30")]
    [InlineData("Jan 31")]
    [InlineData("31 Jan 14:30")]
    [InlineData("2024-02-30")]
    [InlineData("yesterday")]
    [InlineData("1e25")]
    public void What_is_not_a_whole_date_is_a_bad_row(string time) =>
        Assert.Contains($"line 2: the time '{time}' is not a date", Saved.Refusal(() => Times(null, time)));

    [Fact]
    public void A_zone_of_several_meanings_is_refused_unless_its_summer_time_shows_which()
    {
        Assert.Contains("the zone IST", Saved.Refusal(() => Times(null, "2024-01-31 20:00 IST")));
        Assert.Contains("the zone CST", Saved.Refusal(() => Times(null, "2024-01-31 08:30 CST")));
        Assert.Equal(Afternoon, Times(null, "2024-01-31 08:30 CST", "2024-07-01 08:30 CDT")[0]);
    }

    [Fact]
    public void A_date_of_zeros_is_no_time() =>
        Assert.Null(Assert.Single(Saved.Ratings("user,item,rating,date\na,p,4,0000-00-00 00:00:00")).Time);

    [Fact]
    public void A_date_that_could_be_either_way_round_asks_for_the_flag_that_settles_it()
    {
        var refusal = Saved.Refusal(() => Times(null, "01/02/2024", "03/04/2024"));

        Assert.Contains("line 2: the date '01/02/2024' may have the day or the month first", refusal);
        Assert.Contains("--date-order", refusal);
        Assert.Equal([Day + 86_400_000], Times(new() { DateOrder = DateOrder.DayFirst }, "01/02/2024"));
        Assert.Equal([Day - (29 * 86_400_000L)], Times(new() { DateOrder = DateOrder.MonthFirst }, "01/02/2024"));
    }

    [Fact]
    public void The_last_row_of_a_long_file_can_settle_the_order_of_all_its_dates() =>
        Assert.Equal([Day + 86_400_000, Day], Times(null, [.. Enumerable.Repeat("01/02/2024", 2000), "31/01/2024"]).Distinct());

    [Fact]
    public void Dates_in_both_orders_are_refused() =>
        Assert.Contains(
            "line 3: the time '01/31/2024' is not a date with the day first", Saved.Refusal(() => Times(null, "31/01/2024", "01/31/2024")));

    [Fact]
    public void Numbers_that_could_be_a_spreadsheets_days_ask_for_their_unit()
    {
        Assert.Contains("--time-unit", Saved.Refusal(() => Times(null, "45322", "45323")));
        Assert.Equal([Day], Times(new() { TimeUnit = TimeUnit.SpreadsheetDays }, "45322"));
        Assert.Equal([45_322_000, 1000], Times(null, "45322", "1"));
    }

    [Fact]
    public void A_workbooks_dates_and_padded_ids_read_as_they_are_shown()
    {
        object[][] rows =
            [["user", "item", "rating", "when"], [new Workbook.Padded(7), 1234567890123456.0, 4, new DateTime(2024, 1, 31, 14, 30, 0)]];

        var row = Assert.Single(Saved.Ratings(Saved.Bytes(Workbook.Of(("Sheet1", rows)))));

        Assert.Equal(("007", "1234567890123456", Afternoon), (row.Rater, row.Product, row.Time));
    }

    [Fact]
    public void A_date_and_a_time_of_day_in_two_columns_are_one_moment()
    {
        object[][] rows =
            [["user", "item", "rating", "date", "time"], ["a", "p", 4, new DateTime(2024, 1, 31), new DateTime(1899, 12, 30, 14, 30, 0)]];

        Assert.Equal(
            [Day, Afternoon],
            Saved.Ratings("user,item,rating,date,time\na,p,4,31/01/2024,2:30 PM\nb,p,4,31/01/2024,\n").Select(row => row.Time.Value));
        Assert.Equal(Afternoon, Saved.Ratings(Saved.Bytes(Workbook.Of(("Sheet1", rows))))[0].Time);
    }

    private static long[] Times(ReadOptions options, params string[] times) =>
        [.. Saved.Ratings($"rater,product,rating,time\n{string.Concat(times.Select(time => $"r,p,3,\"{time}\"\n"))}", options)
            .OrderBy(row => row.Line).Select(row => row.Time.Value)];
}
