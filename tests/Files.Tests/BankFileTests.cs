using Ogive.Estimation;
using Ogive.Estimation.Items;
using Ogive.Files.Banks;

namespace Ogive.Files.Tests;

public sealed class BankFileTests
{
    private static readonly ItemBank Mixed = new(
        [
            new Item("=1+1", ItemModel.ThreeParameter, [1.25], [-0.5], 0.2, 0.95)
            {
                Group = "a, b",
                Errors = new([0.1], [null], 0.03),
                Flags = ["misfit"],
            },
            new Item("007", ItemModel.Graded, [2], [1, -1], link: Link.Probit) { Codes = [5, 3, 1], Statistics = new(120, 1.1, 0.9) },
            new Item("😀", ItemModel.PartialCredit, [1], [0.5, 1.5, 0.25]),
        ],
        new LatentDistribution(new Gaussian(-0.25, 1.44)));

    [Theory]
    [InlineData(null)]
    [InlineData(BankForm.Difficulty)]
    [InlineData(BankForm.SlopeIntercept)]
    public void A_bank_reads_back_as_it_was_written(BankForm? form)
    {
        var text = new StringWriter();
        if (form is null)
        {
            BankJson.Write(text, Mixed);
        }
        else
        {
            BankCsv.Write(text, Mixed, form.Value);
        }

        var bank = Read(text.ToString());

        Assert.Equal(Mixed.Latent.Marginal(), bank.Latent.Marginal());
        Assert.Equal(Mixed.Items.Select(item => (item.Id, item.Model, item.Group)), bank.Items.Select(item => (item.Id, item.Model, item.Group)));
        Assert.All(Mixed.Items.Zip(bank.Items), pair => Assert.True(pair.First.HasSameParameters(pair.Second)));
        if (form is null)
        {
            Assert.Equal(
                (0.1, null, 0.03, "misfit"),
                (bank[0].Errors.Slopes[0], bank[0].Errors.Intercepts[0], bank[0].Errors.Guessing, bank[0].Flags[0]));
            Assert.Equal(Mixed[1].Statistics, bank[1].Statistics);
        }
    }

    [Theory]
    [InlineData("id,a,b\nq,2,0.5", "2pl 2 -1")]
    [InlineData("Item,Discrimination,Difficulty\nq,2,0.5", "2pl 2 -1")]
    [InlineData("id,a1,d,b\nq,2,0.5,-0.25", "2pl 2 0.5")]
    [InlineData("item,b\nq,0.5", "rasch 1 -0.5")]
    [InlineData("\"\",\"a1\",\"d\",\"g\",\"u\"\n\"q\",2,0.5,0,1", "2pl 2 0.5")]
    [InlineData("\"\",\"a\",\"b\",\"g\",\"u\"\n\"q\",2,0.5,0.2,1", "3pl 2 -1")]
    [InlineData("id,a1,d,d1,d2\nq,2,NA,1,-1", "graded 2 1 -1")]
    [InlineData("id,a1,ak0,ak1,ak2,d0,d1,d2\nq,2,0,1,2,0,1,3", "gpcm 2 1 3")]
    [InlineData("id,alphaj,betaj1,betaj2\nq,2,-1,1", "graded 2 2 -2")]
    [InlineData("id,alphaj,deltaj1,deltaj2\nq,2,1,-0.5", "gpcm 2 -2 -1")]
    [InlineData("""{"model": "rasch", "items": [{"id": "q", "slopes": [1], "intercepts": [3], "guessing": null}]}""", "rasch 1 3")]
    [InlineData("""{"items": [{"id": "q", "slope": 2, "intercepts": [1]}]}""", "2pl 2 1")]
    [InlineData("// Spring\n{\"items\": [{\"id\": \"q\", \"a\": 2, \"d\": 1}]}", "2pl 2 1")]
    [InlineData("""[{"a1": 2, "d": 0.5, "g": 0, "u": 1, "_row": "q"}]""", "2pl 2 0.5")]
    [InlineData("""[{"id": "q", "a": 2, "b1": -1, "b2": 1}]""", "graded 2 2 -2")]
    [InlineData("""[{"id": "q", "a": 2, "b": 0.5}]""", "2pl 2 -1")]
    [InlineData("""{"id": "q", "slopes": [2], "intercepts": [1]}""", "2pl 2 1")]
    public void The_columns_tell_the_form_and_the_model(string text, string expected)
    {
        var item = Assert.Single(Read(text).Items);

        Assert.Equal($"q {expected}", $"{item.Id} {item.Model.Name()} {item.Slope} {string.Join(' ', item.Intercepts)}");
    }

    [Fact]
    public void A_model_and_a_scaling_constant_can_be_given()
    {
        var item = BankFile.Read(Saved.Text("id,a,b1,b2\nq,1,1,-2\n"), ItemModel.GeneralizedPartialCredit, scalingConstant: 1.7)[0];

        Assert.Equal([1.7, -1.7, 1.7], [item.Slope, .. item.Intercepts]);
    }

    [Theory]
    [InlineData("id,a,b\nq,1,0\nq,1,1\n", "line 3: the item 'q' is there twice")]
    [InlineData("id,a,b\nsum,1,0\nTotal,1,0\n", "line 3: 'Total' looks like a summary")]
    [InlineData("id,a,b\nq,,0\n", "line 2: the slope is missing")]
    [InlineData("id,a,b,c\nq,1,0,1.5\n", "line 2: Item 'q': guessing 1.5")]
    [InlineData("id,a1,d1,d2,d3\nq,1,1,,-1\n", "line 2: a threshold is missing")]
    [InlineData("person,q1,q2\np,1,0\n", "no column holds difficulties")]
    [InlineData("{\n \"items\": [\n {\"id\": \"q\",", "line 3: the JSON is malformed")]
    [InlineData("{\"scores\": []}", "no list of \"items\"")]
    [InlineData("{\"items\": [{\"id\": \"q\", \"slopes\": [\"steep\"], \"intercepts\": [0]}]}", "Item 'q': 'steep' is not a number")]
    public void A_faulty_bank_is_refused_with_the_place(string text, string message) => Assert.Contains(message, Saved.Refusal(() => Read(text)));

    private static ItemBank Read(string text) => BankFile.Read(Saved.Text(text));
}
