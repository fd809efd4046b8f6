namespace Ogive.ConsoleTests;

public sealed class AdaptiveTestTests(Site site)
{
    [Fact]
    public async Task A_whole_test_is_taken_by_keyboard_across_a_reload_and_its_posterior_narrows()
    {
        await using var visit = await site.SignInAsync();
        await visit.OpenAsync($"banks/{Samples.Bank}/take");
        await visit.TabToAsync(visit.Page.GetByLabel("Examinee"));
        await visit.Page.Keyboard.TypeAsync("a/b 😀\n");
        await Expect(visit.Figure("Ability")).ToHaveTextAsync("0.00 ± 1.00");

        int[] responses = [1, 1, 0, 1, 0, 0, 1, 1];
        foreach (var (number, response) in responses.Index())
        {
            if (number == 4)
            {
                await Expect(visit.Heading("Question 5 of at most 8")).ToBeVisibleAsync();
                await visit.Page.ReloadAsync();
            }

            await Expect(visit.Heading($"Question {number + 1} of at most {Samples.TestLength}")).ToBeVisibleAsync();
            await visit.TabToAsync(visit.Button(response == 1 ? "Right" : "Wrong"));
            await visit.Page.Keyboard.PressAsync("Enter");
        }

        await Expect(visit.Heading("The test is over")).ToBeVisibleAsync();
        var listed = Assert.Single((await site.Client.Sessions.ListSessionsAsync(
            new() { Bank = Samples.Bank, Test = Samples.Test, Examinee = "a/b 😀" })).Sessions);
        var session = await site.Client.Sessions.GetSessionAsync(new() { Bank = Samples.Bank, Test = Samples.Test, Session = listed.Id });
        Assert.Equal(responses, session.Steps.Select(step => step.Response));
        Assert.InRange(session.Result.Se, 0.2, 0.6);
        await Expect(visit.Figure("Ability")).ToHaveTextAsync($"{session.Result.Theta:0.00} ± {session.Result.Se:0.00}".Replace('-', '−'));
        await Expect(visit.Page.GetByRole(AriaRole.Img, new() { Name = "What is known" }).Locator("> .faint"))
            .ToHaveCountAsync(Samples.TestLength - 1);
    }

    [Fact]
    public async Task A_reader_can_practise_and_let_a_simulated_examinee_finish()
    {
        await using var visit = await site.SignInAsync(await site.NewKeyAsync("ROLE_READ"));
        await visit.OpenAsync($"banks/{Samples.Bank}/take");
        await Expect(visit.Button("Start the session")).ToHaveCountAsync(0);

        await visit.Page.GetByLabel("Questions").FillAsync("4");
        await visit.Button("Start practising").ClickAsync();
        await visit.Button("Answer the rest").ClickAsync();

        await Expect(visit.Main).ToContainTextAsync("It reached its full length.");
        await Expect(visit.Main).ToContainTextAsync("From 4 scored answers.");
    }
}
