using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;
using Ogive.Estimation.Responses;
using Ogive.Estimation.Tests.Calibration;

namespace Ogive.Estimation.Benchmarks.Calibration;

/// <summary>Simulated answers to a made-up bank: to all its items, or to so many each.</summary>
internal sealed record Workload(string Name, ItemBank Bank, int Persons, int? AnswersEach = null)
{
    public static Workload TwoParameter(int persons) =>
        new($"2PL, {persons:N0} x 60", Simulation.Bank(ItemModel.TwoParameter, 60), persons);

    public CalibrationOptions Options =>
        new() { Model = Bank[0].Model, Dimensions = Bank.Dimensions > 1 ? Simulation.Dimensions(Bank) : [] };

    public ResponseData Responses(long seed = 1) => Simulation.Responses(Bank, Persons, seed, AnswersEach);

    /// <summary>Writes <see cref="Responses"/> as a wide table, or as a long one where they are sparse.</summary>
    public void Write(string path)
    {
        using var file = new StreamWriter(path);
        file.WriteLine(AnswersEach is null ? $"person,{string.Join(',', Bank.Items.Select(item => item.Id))}" : "person,item,response");
        foreach (var (index, answers) in Simulation.Answers(Bank, Persons, answersEach: AnswersEach).Index())
        {
            var person = $"p{index + 1}";
            file.WriteLine(AnswersEach is null
                ? $"{person},{string.Join(',', answers.Select(answer => answer.Category))}"
                : string.Join('\n', answers.Select(answer => $"{person},{Bank[answer.Item].Id},{answer.Category}")));
        }
    }
}
