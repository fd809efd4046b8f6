namespace Ogive.Files.Records.FixedWidth;

/// <summary>Lines of a person and a string of answers, under the header <c>person, item1, item2...</c>.</summary>
internal sealed class FixedWidthRecords(InputFile file, TextReader text, FixedWidthLayout layout)
    : LineRecords(file, text)
{
    private readonly HashSet<string> persons = [];
    private string[]? implied;
    private string person = "";
    private string answers = "";
    private ReadOnlyMemory<char> firstLine;
    private int firstLineNumber;
    private int[] gaps = [];
    private int items;
    private int rowsGiven;

    private int IdCells => layout.Id is null && !layout.IsLastWord ? 0 : 1;

    protected override bool Next()
    {
        implied = null;
        var hasKey = layout.Control?.Key is not null;
        switch (rowsGiven++)
        {
            case 0:
                return Start();
            case 1 when hasKey:
                (Line, person, answers) = (layout.Control!.KeyLine, "KEY", layout.Control.Key!);
                return true;
            case var row when row == (hasKey ? 2 : 1):
                Line = firstLineNumber;
                Split(firstLine);
                return true;
            default:
                return NextData(out var line) && Split(line);
        }
    }

    protected override ReadOnlySpan<char> Cell(int column)
    {
        if (implied is not null || column < IdCells)
        {
            return implied?[column] ?? person;
        }

        var answer = new Field((column - IdCells) * layout.Width, layout.Width).In(answers).Trim();
        return answer.ContainsAnyExcept('.') && layout.Control?.Allows(answer) != false ? answer : default;
    }

    // The first line of data is read ahead of the header, since it may tell the number of items.
    private bool Start()
    {
        if (File.Options.HeaderLine is not null)
        {
            throw File.Fault(
                "fixed-width lines have no header to place. Leave out --header-line and --no-header, "
                    + $"and pass over N lines at the top with ,skip=N in {FixedWidthLayout.Flag}.");
        }

        if (!NextData(out var line))
        {
            return false;
        }

        (firstLine, firstLineNumber) = (line.ToArray(), Line);
        var length = layout.IsLastWord ? layout.AnswersIn(line.Span).Length : layout.Answers.Sum(block => block.Length);
        items = length / layout.Width;
        RequireWidth(Count = IdCells + items);
        gaps = [.. layout.Answers.SelectMany(block => new[] { block.Start - 1, block.End }).Where(IsGapOnFirstLine)];
        var names = layout.Control?.Labels ?? Enumerable.Range(1, items).Select(item => $"item{item}");
        (Line, implied) = (0, [.. Enumerable.Repeat("person", IdCells), .. names]);
        return true;
    }

    // Within an id or another block, a space may come and go.
    private bool IsGapOnFirstLine(int place) => FixedWidthLayout.IsGap(firstLine.Span, place)
        && !layout.Answers.Append(layout.Id ?? default).Any(new Field(place, 1).Overlaps);

    private bool NextData(out ReadOnlyMemory<char> line)
    {
        while (NextLine(out line))
        {
            line = line.TrimStart('\uFEFF').TrimEnd('\u001A').TrimEnd();
            if (Line > layout.Skip && !line.IsEmpty && !(layout.Control is not null && line.Span[0] == ';'))
            {
                return true;
            }
        }

        return false;
    }

    private bool Split(ReadOnlyMemory<char> line)
    {
        (person, answers) = (layout.IdIn(line.Span).ToString(), layout.AnswersIn(line.Span));
        if (layout.IsLastWord)
        {
            Fault = answers.Length == items * layout.Width ? null
                : $"its answers take {answers.Length} characters, and the first line's {items * layout.Width}. "
                    + "Put a point for each missing answer.";
            return true;
        }

        if (layout.Control is not null)
        {
            // Winsteps takes each line for a person, whatever its label.
            person = person != "" && persons.Add(person) ? person : $"{person} (line {Line})".TrimStart();
            File.RequireRoom(events: 0, persons.Count);
        }

        var isShifted = layout.Control is null && gaps.Any(place => !FixedWidthLayout.IsGap(line.Span, place));
        if (isShifted || answers.AsSpan().ContainsAny("\t,;|"))
        {
            Fault = $"the answers are not at characters {layout.Places}, as they are on the first line. Line them up.";
        }
        else if (answers.Length < items * layout.Width)
        {
            var end = layout.Answers[^1].End;
            File.Warn($"some lines end before character {end}. The answers that they lack were read as missing.");
        }

        return true;
    }
}
