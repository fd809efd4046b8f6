using System.Text.Json;

namespace Ogive.EndToEnd.Tests.Calibration;

public sealed class LinkCommandTests : IDisposable
{
    // The new scale is the old one halved and less 1, but q6 has become easier by 1.5 of the old units.
    private const string Old = "id,a,b\nq1,1,-1\nq2,1.5,0\nq3,0.8,1\nq4,1.2,0.5\nq5,1,-0.5\nq6,1,0\n";
    private const string New = "id,a,b\nq1,2,-1.5\nq2,3,-1\nq3,1.6,-0.5\nq4,2.4,-0.75\nq5,2,-1.25\nq6,2,-1.75\nn,2,0\n";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_moved_item_is_named_and_the_others_put_the_new_bank_on_the_old_scale()
    {
        string[] link = ["link", folder.Write("old.csv", Old), folder.Write("new.csv", New)];
        var saved = folder.PathOf("linked.json");

        var first = await Tool.RunAsync(link);
        var second = await Tool.JsonAsync([.. link, "--without", "q6", "--out", saved]);

        Assert.Contains("Flagged moved: q6.", first.Error);
        Assert.Contains("old theta = 2.000 x new theta + 2.000. To link by those, give --without \"q6\".", first.Error);
        Assert.Equal(2, second.GetProperty("slope").GetDouble(), 1e-5);
        Assert.Equal(2, second.GetProperty("intercept").GetDouble(), 1e-5);
        using var bank = JsonDocument.Parse(await File.ReadAllTextAsync(saved, TestContext.Current.CancellationToken));
        Assert.Equal(2, bank.RootElement.GetProperty("items")[6].GetProperty("difficulties")[0].GetDouble(), 1e-5);
    }

    [Fact]
    public async Task Banks_without_a_common_item_are_refused()
    {
        var refused = await Tool.RunAsync("link", folder.Write("old.csv", Old), folder.Write("x.csv", "id,b\nx,0\n"));

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("no calibrated item in common", refused.Error);
    }
}
