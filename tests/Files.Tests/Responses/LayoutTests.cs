using Ogive.Files.Responses;

namespace Ogive.Files.Tests.Responses;

/// <summary>Simulated exports in layouts that no rule knows by name.</summary>
public sealed class LayoutTests
{
    private const int Persons = 40;

    private static readonly string[] Questions =
        ["Which is a mammal?", "Who wrote Hamlet?", "What is H2O?", "Pick the prime number"];

    public static TheoryData<string> Names => [.. Layouts.Keys];

    private static Dictionary<string, string> Layouts => new()
    {
        ["points before the question"] = Wide(
            "ID,Start time,Total points", person => $"{person},3/14/25 9:00:00,{Sum(person)}",
            item => $"{Questions[item]},Points - {Questions[item]},Feedback - {Questions[item]}",
            (person, item) => $"{Option(person, item)},{Mark(person, item)},"),
        ["six columns to a question"] = Wide(
            "Username,Full Name",
            person => $"u{person},Ann Lee",
            item => $"Question ID {item},Question {item},Answer {item},"
                + $"Possible Points {item},Auto Score {item},Manual Score {item}",
            (person, item) => $"Question ID {item},{Questions[item]},{Option(person, item)},1,{Mark(person, item)},"),
        ["points as the header"] = Wide(
            "name,id",
            person => $"Ann Lee,{900 + person}",
            item => $"{500 + item}: {Questions[item]},2.0",
            (person, item) => $"{Option(person, item)},{2 * Mark(person, item)}.0"),
        ["a grid under two rows of header"] =
            $"Respondent ID,Email Address,Do you?,,,\n,,{string.Join(',', Questions)}\n"
            + Wide(
                header: null,
                person => $"{11_400 + person},",
                names: null,
                (person, item) => Mark(person, item) == 1 ? "Yes" : "No"),
        ["ticks over a row of percentages"] =
            Wide(
                "Pupil,Total",
                person => $"Ann Lee,{Sum(person)}",
                item => $"Q{item}",
                (person, item) => Mark(person, item) == 1 ? "✓" : "✗")
            + "% correct,,50%,50%,50%,50%\n",
        ["trials"] = Long(
            "rt,stimulus,response,trial_index,subject,correct",
            (person, item) => $"{300 + (person * 7) + (item * 311)},img{item}.png,{Option(person, item)},"
                + $"{item},x{person},{Mark(person, item) == 1}"),
        ["keys pressed"] = Long(
            "stimFile,corrAns,key_resp.keys,key_resp.corr,participant",
            (person, item) => $"s{item}.png,{(char)('A' + item)},{Option(person, item)},{Mark(person, item)},{person}"),
        ["a database's rows"] = Long(
            "id,email,question,answer,correct",
            (person, item) =>
                $"{(person * 4) + item},u{person}@example.org,{item},{(int)Option(person, item) - 64},{item + 1}"),
    };

    [Theory]
    [MemberData(nameof(Names))]
    public void An_export_gives_the_marks(string name)
    {
        var marks = Enumerable.Range(0, Persons)
            .Select(person => string.Join(' ', Questions.Select((_, item) => Mark(person, item))));
        var data = ResponseFile.Read(Saved.Text(Layouts[name])).Data;

        var read = data.Triples()
            .GroupBy(answer => answer.Person)
            .Select(own => string.Join(' ', own.Select(answer => answer.Code)));
        Assert.Equal(marks, read);
    }

    [Theory]
    [InlineData("person,item,response,time\na,q,1,2025-03-02\nb,q,1,2025-03-03\na,q,0,2025-03-01\n")]
    [InlineData("id,submitted,q,note\na,2025-03-02 10:00,1,\nb,2025-03-03 10:00,1,\na,2025-03-01 10:00,0,\n")]
    public void An_import_sends_a_persons_later_answer_last(string text)
    {
        using var events = ResponseEventFile.Read(Saved.Text(text));

        Assert.Equal([("a", 0), ("a", 1), ("b", 1)], events.Rows().Select(row => (row.Person, row.Response)));
    }

    [Fact]
    public void A_total_at_the_end_of_a_long_file_is_no_person()
    {
        var rows = string.Concat(
            Enumerable.Range(0, 1000).Select(person => $"p{person},{Mark(person, 0)},{Mark(person, 1)}\n"));
        using var file = Saved.Text($"id,q1,q2\n{rows}Total,500,500\n");

        Assert.Equal(1000, ResponseFile.Read(file).Data.PersonCount);
        Assert.Equal([new("a summary of the others", 1, 1002)], file.Reading.RowsLeftOut);
    }

    [Fact]
    public void A_pupil_called_max_is_a_pupil() =>
        Assert.Equal("1 0/0 1/1 1", CodingTests.Codes("name,q1,q2/Ann,1,0/Bob,0,1/Max,1,1"));

    [Fact]
    public void An_id_is_preferred_to_the_leading_name_unless_a_bank_holds_the_names()
    {
        using var file = Saved.Text("Name,Email,q1,q2\nAnn,a@example.org,1,0\nBob,b@example.org,0,1\n");
        using var byId = ResponseEventFile.Read(file);
        using var byName = ResponseEventFile.Read(file, held: null, keepsLeadingPerson: true);

        Assert.Equal(("a@example.org", "Ann"), (byId.Rows().First().Person, byName.Rows().First().Person));
        Assert.Equal(["Ann", "Bob"], byId.PassedOver);
    }

    private static int Mark(int person, int item) => ((person * 7 % 11) + (item * person % 5)) > 4 + item ? 1 : 0;

    private static int Sum(int person) => Questions.Select((_, item) => Mark(person, item)).Sum();

    private static char Option(int person, int item) =>
        (char)('A' + (Mark(person, item) == 1 ? item : (item + 1 + (person % 3)) % 4));

    private static string Wide(
        string header, Func<int, string> lead, Func<int, string> names, Func<int, int, string> cells)
    {
        string Line(string start, Func<int, string> each) =>
            $"{start},{string.Join(',', Questions.Select((_, item) => each(item)))}\n";
        var rows = Enumerable.Range(0, Persons).Select(person => Line(lead(person), item => cells(person, item)));
        return (header is null ? "" : Line(header, names)) + string.Concat(rows);
    }

    private static string Long(string header, Func<int, int, string> row) =>
        $"{header}\n"
        + string.Concat(Enumerable.Range(0, Persons * Questions.Length).Select(at => $"{row(at / 4, at % 4)}\n"));
}
