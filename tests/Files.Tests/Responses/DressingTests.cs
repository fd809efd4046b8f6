using System.Text.RegularExpressions;
using Ogive.Estimation;
using Ogive.Estimation.Responses;
using Ogive.Files.Readings;
using Ogive.Files.Responses;

namespace Ogive.Files.Tests.Responses;

/// <summary>
/// Whatever a table is dressed in, it is read as the clean one, or stopped with a flag that makes it so.
/// </summary>
public sealed partial class DressingTests(ITestOutputHelper output)
{
    private const int Dressings = 2_000;
    private const int MaxStops = 3;

    [Fact]
    public void No_dressing_is_misread_and_nine_in_ten_need_no_flag()
    {
        var first = int.Parse(Environment.GetEnvironmentVariable("OGIVE_FIRST_DRESSING") ?? "0");
        var outcomes = Enumerable.Range(first, Dressings).Select(Try).ToList();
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
                fault = Difference(dressing, ResponseFile.Read(file).Data)
                    ?? ReplayedDifference(dressing, file.Reading);
            }
            catch (InvalidInputException stop)
                when (flags.Count < MaxStops && Remedy(dressing, stop.Message) is { } remedy)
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
            var persons = dressing.Clean.Rows.Length;
            return (flags, fault is null ? null : $"seed {seed}, {persons} persons: {fault}\n    {top}");
        }
    }

    // The user knows the file, and gives what the message asks for.
    private static (string Flag, Func<ReadOptions, ReadOptions> Apply)? Remedy(Dressing dressing, string message)
    {
        if (Doubt().Match(message) is { Success: true } doubt)
        {
            DressedColumn Named(string name) => name[0] == '#'
                ? dressing.Columns[int.Parse(name[1..]) - 1]
                : dressing.Columns.Find(column => column.Name == name);
            var byIsItem = doubt.Groups["columns"].Value.Trim('\'').Split(',').ToLookup(name => Named(name).Item >= 0);
            ReadOptions Settle(ReadOptions options) => options with
            {
                IgnoredColumns = [.. byIsItem[false]],
                KeptColumns = [.. options.KeptColumns, .. byIsItem[true]],
            };
            return ("--ignore-columns or --keep-columns", Settle);
        }

        var (flag, apply) = dressing.Answers.Remedies.FirstOrDefault(remedy => message.Contains(remedy.Key));
        return flag is null ? null : (flag, apply);
    }

    private static string ReplayedDifference(Dressing dressing, Reading reading)
    {
        using var saved = new StringWriter();
        ReadingJson.Write(saved, reading);
        var replayed = ReadingJson.Parse(saved.ToString(), "reading");
        using var file = Saved.Bytes(dressing.Bytes, new() { Reading = replayed });
        return Difference(dressing, ResponseFile.Read(file).Data) is { } difference ? $"on replay, {difference}" : null;
    }

    private static string Difference(Dressing dressing, ResponseData data)
    {
        var (rows, ids) = (dressing.Clean.Rows, dressing.ItemIds);
        if (!data.ItemIds.Order().SequenceEqual(ids.Order()))
        {
            var (extra, lacking) = (data.ItemIds.Except(ids), ids.Except(data.ItemIds));
            return $"has [{string.Join('|', extra)}] and lacks [{string.Join('|', lacking)}]";
        }

        var persons = Enumerable.Range(0, data.PersonCount).Select(data.PersonId).Distinct().Count();
        if (persons != rows.Length || data.TotalWeight != rows.Length || !data.HasPersonIds)
        {
            return $"has {persons} persons of weight {data.TotalWeight}{(data.HasPersonIds ? "" : " without ids")}";
        }

        // Codes are the same if they are in the same order, since that is all that a model takes from them.
        static List<int> Ranks(List<int?> codes)
        {
            var used = codes.Distinct().ToList();
            return codes.ConvertAll(code => used.Count(other => other <= code));
        }

        int? Code(int person, string id) => data.ResponsesOf(person).ToArray()
            .Where(response => data.ItemIds[response.Item] == id)
            .Select(response => (int?)response.Code)
            .SingleOrDefault();
        List<int?> Codes(string id) => [.. Enumerable.Range(0, persons).Select(person => Code(person, id))];
        bool IsMiscoded(string id, int item) =>
            !Ranks(Codes(id)).SequenceEqual(Ranks([.. rows.Select(row => row[item])]));
        return ids.Where(IsMiscoded).FirstOrDefault() is { } first ? $"miscodes {first}" : null;
    }

    [GeneratedRegex(@"may or may not be .* give --ignore-columns (?<columns>.*)\. If ")]
    private static partial Regex Doubt();
}
