using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace Ogive.EndToEnd.Tests.Terminal;

public sealed class CsvTests(SampleServer samples) : IClassFixture<SampleServer>
{
    [Theory]
    [InlineData("pools list --csv", "pool,scale,preset,ratings,raters,products,log_loss")]
    [InlineData("pools show --pool shop --csv", "pool,scale,")]
    [InlineData("pools show --pool shop --csv-table model", "version,parameter,value,sd,pinned")]
    [InlineData("pools models --pool shop --csv", "version,position,cause,ratings_seen,their_log_loss,cutpoint_1,")]
    [InlineData("ratings export --pool shop --csv", "product,title,count,")]
    [InlineData("ratings export --pool shop --csv-table raters", "rater,count,leniency,leniency_sd,")]
    [InlineData("ratings show --pool shop --product bookcase --csv", "product,title,")]
    [InlineData("ratings show --pool shop --product bookcase --csv-table movers", "time,cause,rater,")]
    [InlineData("ratings predict ratings.csv --pool shop --csv", "rater,product,expected,p_1,")]
    [InlineData("ratings alerts --pool shop --csv", "alert,product,from,to,")]
    [InlineData("ratings categories --pool shop --csv", "category,products")]
    [InlineData("ratings changes --pool shop --csv", "product,title,")]
    [InlineData("ratings table --pool shop --csv", "product,title,")]
    [InlineData("ratings import ratings.csv --pool shop --csv", "accepted,duplicates,rejected,log_loss,")]
    [InlineData("banks show --bank maths --csv", "bank,items,")]
    [InlineData("banks items --bank maths --csv", "item,responses,source,slope,slope_sd,difficulty,difficulty_sd")]
    [InlineData("banks versions --bank maths --csv", "version,state,items,reliability,made,")]
    [InlineData("banks compare --bank maths --csv", "item,change,slope,slope_becomes,")]
    [InlineData("banks export --bank maths --csv", "id,a1,d")]
    [InlineData("responses export --bank maths --csv", "person,item,response,")]
    [InlineData("responses abilities --bank maths --csv", "person,theta,se,")]
    [InlineData("tests show --bank maths --test placement --csv", "test,name,")]
    [InlineData("sessions list --bank maths --test placement --csv", "session,examinee,started,")]
    [InlineData("jobs list --pool shop --csv", "job,state,done,")]
    [InlineData("key create --role read --csv", "id,name,role,create_time,expire_time,revoke_time,key")]
    [InlineData("audit --csv", "time,actor,")]
    [InlineData("verify --csv", "kind,name,")]
    [InlineData("score responses.csv --bank bank.csv --csv", "person,theta,se,")]
    [InlineData("score responses.csv --bank bank.csv --estimator wle --csv", "person,theta,se,flag,estimator")]
    [InlineData("score responses.csv --bank bank.csv --out scores.csv --csv", "person,theta,se,")]
    [InlineData("responses abilities --bank maths --out abilities.csv --csv", "person,theta,se,")]
    [InlineData("cat next --bank bank.csv --csv", "theta,se,interval_lower,interval_upper,")]
    [InlineData("cat simulate --bank bank.csv --length 5 --csv", "band,lowest,highest,")]
    [InlineData("cat simulate --bank bank.csv --length 5 --csv-table exposures", "item,rate")]
    public async Task Standard_output_is_one_table_and_nothing_else(string line, string headers)
    {
        var result = await samples.RunAsync(line);

        Assert.True(result.ExitCode == 0, result.Error);
        Assert.StartsWith(headers, result.Output);
        var rows = Parse(result.Output);
        Assert.Distinct(rows[0]);
        Assert.All(rows, row => Assert.Equal(rows[0].Length, row.Length));
        Assert.DoesNotContain("\n\n", result.Output);
    }

    [Fact]
    public async Task Numbers_are_those_of_the_JSON_and_text_is_no_formula()
    {
        var rows = Parse((await samples.RunAsync("ratings top --pool shop --csv")).Output);
        var json = await Tool.JsonAsync(["ratings", "top", "--pool", "shop", .. samples.Server.Flags]);

        Assert.Equal(
            json.GetProperty("products").EnumerateArray().Select(product => product.GetProperty("stars").GetDouble()),
            rows.Skip(1).Select(row => double.Parse(row[rows[0].IndexOf("stars")], CultureInfo.InvariantCulture)));
        Assert.Contains("'=1+1, or so", rows.Select(row => row[0]));
    }

    [Theory]
    [InlineData("rasch")]
    [InlineData("3pl")]
    public async Task Calibrated_items_score_as_the_saved_bank_does(string model)
    {
        var (responses, saved) = (Repository.PathOf("samples/responses.csv"), samples.Folder.PathOf($"{model}.json"));
        var result = await Tool.RunAsync("calibrate", responses, "--model", model, "--out", saved, "--csv");
        var printed = samples.Folder.Write($"{model}.csv", result.Output);

        Assert.Equal(await ThetasAsync(saved), await ThetasAsync(printed));

        async Task<IEnumerable<double>> ThetasAsync(string bank)
        {
            var json = await Tool.JsonAsync("score", responses, "--bank", bank);
            return json.GetProperty("scores").EnumerateArray().Select(score => score.GetProperty("theta").GetDouble());
        }
    }

    [Theory]
    [InlineData("pools list --csv --json", "--csv and --json both")]
    [InlineData("score responses.csv --bank bank.csv --out - --csv", "--out - and --csv both")]
    [InlineData("ratings plot --pool shop --csv", "A plot has no table")]
    [InlineData("ratings export --pool shop --csv-table items", "Give one of products, raters.")]
    public async Task What_cannot_be_CSV_is_refused(string line, string cause)
    {
        var result = await samples.RunAsync(line);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(cause, result.Error);
    }

    private static List<string[]> Parse(string csv)
    {
        using var parser = new TextFieldParser(new StringReader(csv)) { Delimiters = [","] };
        List<string[]> rows = [];
        while (parser.ReadFields() is { } row)
        {
            rows.Add(row);
        }

        return rows;
    }
}
