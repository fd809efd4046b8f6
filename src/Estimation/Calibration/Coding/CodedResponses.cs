using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Calibration.Coding;

/// <summary>
/// The data seen as a model's outcomes, without the items that are out of the fit or the persons who then have no answer.
/// </summary>
internal sealed class CodedResponses
{
    private readonly ResponseData data;
    private readonly int[] outcomes;

    public CodedResponses(ResponseData data, CodeCells cells, CalibrationModel model)
    {
        (this.data, Cells) = (data, cells);

        // No answer has outcome 0, the latent distribution's, so 0 marks one that is out of the fit.
        outcomes = new int[cells.Count];
        ItemOf = new ItemTerm[model.Outcomes];
        foreach (var item in model.Items)
        {
            for (var category = 0; category < item.Outcomes; category++)
            {
                ItemOf[item.FirstOutcome + category] = item;
                if (item.Plan.Counts[category] > 0)
                {
                    outcomes[cells.Of(item.Plan.Index, item.Plan.Codes[category])] = item.FirstOutcome + category;
                }
            }
        }

        Persons = FindPersons();
    }

    /// <summary>The rows of the data that bear on the fit. Members take a place in this list.</summary>
    public int[] Persons { get; }

    public CodeCells Cells { get; }

    /// <summary>The item of each outcome but the first.</summary>
    public ItemTerm[] ItemOf { get; }

    public double TotalWeight { get; private set; }

    /// <summary>The number of these persons' answers, those to items out of the fit among them.</summary>
    public int Count { get; private set; }

    /// <summary>The most answers that one person gave.</summary>
    public int MostAnswers { get; private set; }

    /// <summary>The rows that have weight, but no answer that bears on the fit.</summary>
    public int EmptyPersons { get; private set; }

    public double Weight(int person) => data.Weight(Persons[person]);

    /// <summary>
    /// Whether it is certain that no person lacks the item. Rounding in a sum of weights could hide one of little weight.
    /// </summary>
    public bool EveryoneAnswered(ItemTerm item) =>
        data.IsWeighted ? Count == (long)Persons.Length * data.ItemIds.Count : item.Plan.Responses == Persons.Length;

    /// <summary>The person's answers as they were given, those to items out of the fit among them.</summary>
    public ReadOnlySpan<Response> AnswersOf(int person) => data.ResponsesOf(Persons[person]);

    /// <summary>A table, laid out as <see cref="Cells"/>, of something about each cell's outcome, which is 0 where it has none.</summary>
    public T[] ByCell<T>(Converter<int, T> ofOutcome) => Array.ConvertAll(outcomes, ofOutcome);

    /// <summary>The person's outcomes in rising order, written to a buffer of <see cref="MostAnswers"/> places.</summary>
    [MethodImpl(Simd.Hot)]
    public ReadOnlySpan<int> OutcomesOf(int person, Span<int> buffer)
    {
        var (count, cells, outcomeOf) = (0, Cells, outcomes);
        foreach (var response in data.ResponsesOf(Persons[person]))
        {
            var outcome = buffer[count] = outcomeOf[cells.Of(response)];
            count += outcome > 0 ? 1 : 0;
        }

        return buffer[..count];
    }

    [MethodImpl(Simd.Hot)]
    private int[] FindPersons()
    {
        var (persons, found) = (new int[data.PersonCount], 0);
        for (var row = 0; row < persons.Length; row++)
        {
            var answers = data.ResponsesOf(row);
            var first = 0;
            while (first < answers.Length && outcomes[Cells.Of(answers[first])] == 0)
            {
                first++;
            }

            if (data.Weight(row) > 0 && first < answers.Length)
            {
                persons[found++] = row;
                TotalWeight += data.Weight(row);
                Count += answers.Length;
                MostAnswers = Math.Max(MostAnswers, answers.Length);
            }
            else if (data.Weight(row) > 0)
            {
                EmptyPersons++;
            }
        }

        return found == persons.Length ? persons : persons[..found];
    }
}
