namespace Ogive.Grains;

internal static class Reminders
{
    /// <summary>Unregisters a grain's reminder, if it has one of this name.</summary>
    public static async Task DropReminderAsync(this Grain grain, string name)
    {
        if (await grain.GetReminder(name) is { } reminder)
        {
            await grain.UnregisterReminder(reminder);
        }
    }
}
