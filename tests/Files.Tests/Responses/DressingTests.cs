using System.Text.RegularExpressions;
using Ogive.Estimation;
using Ogive.Estimation.Responses;
using Ogive.Files.Readings;
using Ogive.Files.Responses;

namespace Ogive.Files.Tests.Responses;

/// <summary>Whatever a table is dressed in, it is read as the clean one, or stopped with a flag that makes it so.</summary>
public sealed partial class DressingTests(ITestOutputHelper output)
{
    private const int Dressings = 2_000;
    private const int MaxStops = 3;

    [Fact]
    public void No_dressing_is_misread_and_nine_in_ten_need_no_flag()
    {
        var first = int.Parse(Environment.GetEnvironmentVariable("OGIVE_FIRST_DRESSING") ?? "0");
        var outcomes = Enumerable.Range(first, Dressings).AsParallel().AsOrdered().Select(Try).ToList();
        var unflagged = outcomes.Count(outcome => outcome.Flags.Count == 0);
        var flags = outcomes.SelectMany(outcome => outcome.Flags).CountBy(flag => flag);
        var faults = outcomes.Select(outcome => outcome.Fault).OfType<string>().ToList();
        output.WriteLine($"{unflagged} of {Dressings} with no flag; {string.Join(", ", flags)}");

        Assert.True(faults.Count == 0, $"{faults.Count} misread:\n{string.Join('\n', faults.Take(30))}");
        Assert.InRange(unflagged, Dressings * 9 / 10, Dressings);
    }

    private static (List<string> Flags, string Fault) Try(int seed)
    {
        var (dressing, options) = (new Dressing(seed), new ReadOptions());
        List<string> flags = [];
        while (true)
        {
            using var file = Saved.Bytes(dressing.Bytes, options);
            string fault;
            try
            {
                fault = Difference(dressing, ResponseFile.Read(file).Data) ?? ReplayedDifference(dressing, file.Reading);
            }
            catch (InvalidInputException stop) when (flags.Count < MaxStops && Remedy(dressing, stop.Message) is { } remedy)
            {
                flags.Add(remedy.Flag);
                options = remedy.Apply(options);
                continue;
            }
            catch (InvalidInputException stop)
            {
                fault = $"no flag settles \"{stop.Message}\"";
            }

            var top = string.Join(" / ", dressing.Rows.Take(3).Select(row => string.Join('|', row)));
            return (flags, fault is null ? null : $"seed {seed}, {dressing.Clean.Rows.Length} persons: {fault}\n    {top}");
        }
    }

    // The user knows the file, and gives what the message asks for.
    private static (string Flag, Func<ReadOptions, ReadOptions> Apply)? Remedy(Dressing dressing, string message)
    {
        if (Doubt().Match(message) is { Success: true } doubt)
        {
            var doubted = doubt.Groups["columns"].Value.Trim('\'').Split(',').ToLookup(name =>
                (name[0] == '#' ? dressing.Columns[int.Parse(name[1..]) - 1] : dressing.Columns.Find(column => column.Name == name)).Item >= 0);
            return ("--ignore-columns or --keep-columns",
                options => options with { IgnoredColumns = [.. doubted[false]], KeptColumns = [.. options.KeptColumns, .. doubted[true]] });
        }

        return dressing.Answers.Remedies.FirstOrDefault(remedy => message.Contains(remedy.Key)) is { Key: { } flag, Value: var apply }
            ? (flag, apply)
            : null;
    }

    private static string ReplayedDifference(Dressing dressing, Reading reading)
    {
        using var saved = new StringWriter();
        ReadingJson.Write(saved, reading);
        using var file = Saved.Bytes(dressing.Bytes, new() { Reading = ReadingJson.Parse(saved.ToString(), "reading") });
        return Difference(dressing, ResponseFile.Read(file).Data) is { } difference ? $"on replay, {difference}" : null;
    }

    private static string Difference(Dressing dressing, ResponseData data)
    {
        var (rows, ids) = (dressing.Clean.Rows, dressing.ItemIds);
        if (!data.ItemIds.Order().SequenceEqual(ids.Order()))
        {
            return $"has [{string.Join('|', data.ItemIds.Except(ids))}] and lacks [{string.Join('|', ids.Except(data.ItemIds))}]";
        }

        var persons = Enumerable.Range(0, data.PersonCount).Select(data.PersonId).Distinct().Count();
        if (persons != rows.Length || data.TotalWeight != rows.Length || !data.HasPersonIds)
        {
            return $"has {persons} persons of weight {data.TotalWeight}{(data.HasPersonIds ? "" : " without ids")}";
        }

        // Codes are the same if they are in the same order, since that is all that a model takes from them.
        static List<int> Ranks(List<int?> codes) => codes.ConvertAll(code => codes.Distinct().Count(other => other <= code));
        List<int?> Codes(string id) => [.. Enumerable.Range(0, persons).Select(person => data.ResponsesOf(person).ToArray()
            .Where(response => data.ItemIds[response.Item] == id).Select(response => (int?)response.Code).SingleOrDefault())];
        var miscoded = ids.Where((id, item) => !Ranks(Codes(id)).SequenceEqual(Ranks([.. rows.Select(row => row[item])])));
        return miscoded.FirstOrDefault() is { } first ? $"miscodes {first}" : null;
    }

    [GeneratedRegex(@"may or may not be .* give --ignore-columns (?<columns>.*)\. If ")]
    private static partial Regex Doubt();
}
