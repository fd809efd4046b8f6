using System.Runtime.InteropServices;

namespace Ogive.Files.Responses;

/// <summary>Tells which of a person's answers to an item is the latest so far, by their times.</summary>
internal sealed class LatestAnswers
{
    private readonly Dictionary<(int Person, int Item), long> times = [];

    /// <summary>At equal times the lower row wins, and an answer without a time follows all the rows above it.</summary>
    public bool Admit(int person, int item, long? time)
    {
        ref var latest = ref CollectionsMarshal.GetValueRefOrAddDefault(times, (person, item), out var isRepeat);
        if (isRepeat && time < latest)
        {
            return false;
        }

        latest = time ?? (isRepeat ? latest : long.MinValue);
        return true;
    }
}
