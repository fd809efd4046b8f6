namespace Ogive.ConsoleTests;

public sealed class BankPageTests(Site site)
{
    [Fact]
    public async Task Items_are_ordered_and_filtered_and_a_change_of_version_keeps_the_keyboards_place()
    {
        var items = (await site.Client.Versions.GetBankVersionAsync(new() { Bank = Samples.Bank, Version = 1 })).Items;
        await using var visit = await site.SignInAsync();
        await visit.OpenAsync($"banks/{Samples.Bank}");
        var (names, version) = (visit.Rows("Items").GetByRole(AriaRole.Link), visit.Page.GetByRole(AriaRole.Combobox, new() { Name = "Version" }));

        await visit.Page.GetByLabel("Order by").SelectOptionAsync("Difficulty");
        await Expect(names).ToHaveTextAsync(items.OrderBy(item => -item.Intercepts[0] / item.Slope).Select(item => item.Id));

        await version.PressAsync("ArrowUp");
        await Expect(visit.Heading("Items of version 2")).ToBeVisibleAsync();
        await Expect(version).ToBeFocusedAsync();

        await visit.Page.GetByLabel("Flagged only").CheckAsync();
        await Expect(names).ToContainTextAsync([Samples.Miskeyed]);
        Assert.InRange(await names.CountAsync(), 1, items.Count / 2);
    }

    [Fact]
    public async Task A_writer_is_offered_nothing_that_takes_an_admin()
    {
        await using var visit = await site.SignInAsync(await site.NewKeyAsync("ROLE_WRITE"));
        var adminsOnly = visit.Button("Calibrate now").Or(visit.Button("Create the test")).Or(visit.Link("Upload items"))
            .Or(visit.Button("Publish version 2")).Or(visit.Page.Locator("option[value=bank]"));

        foreach (var route in new[] { "banks", $"banks/{Samples.Bank}/versions", $"banks/{Samples.Bank}/tests", "upload" })
        {
            await visit.OpenAsync(route);
            await Expect(adminsOnly).ToHaveCountAsync(0);
        }

        await visit.OpenAsync($"banks/{Samples.Bank}/groups");
        await Expect(visit.Button("Estimate now")).ToBeVisibleAsync();
    }
}
