using System.Text.Json;
using Ogive.Estimation;
using Ogive.Estimation.Responses;
using Ogive.Files.Readings;

namespace Ogive.Files.Codings;

/// <summary>A coding as banks and saved readings keep it.</summary>
public static class CodingJson
{
    public static string Write(Coding coding) => JsonSerializer.Serialize(coding, ReadingJson.Format);

    /// <exception cref="InvalidInputException">It is no coding.</exception>
    public static Coding Read(string json)
    {
        try
        {
            return Checked(JsonSerializer.Deserialize<Coding>(json, ReadingJson.Format) ?? Coding.Plain);
        }
        catch (JsonException fault)
        {
            throw new InvalidInputException(
                $"its coding cannot be read at {fault.Path}. "
                + "It may have key, labels, step, reversed, missing and blank.",
                fault);
        }
    }

    internal static void Check(Coding? coding, string item)
    {
        if (Fault(coding) is { } fault)
        {
            throw new InvalidInputException($"the coding of {Wording.Quote(item)} has {fault}. Correct it.");
        }
    }

    private static Coding Checked(Coding coding) =>
        Fault(coding) is { } fault ? throw new InvalidInputException($"its coding has {fault}. Correct it.") : coding;

    private static string? Fault(Coding? coding)
    {
        return coding switch
        {
            null => "nothing in it",
            { Key: { } key } when string.IsNullOrWhiteSpace(key) => "an empty key",
            { Key: not null } and ({ Labels: not null } or { Step: not null }) => "a key beside labels or a step",
            { Step: not (null or (>= 1e-3 and <= 1e6)) } => "a step that is not from 0.001 to 1,000,000",
            { Reversed: { } ends } when ends.Low >= ends.High || !IsCode(ends.Low) || !IsCode(ends.High) =>
                "ends to reverse between that are not a lower and a higher code",
            { Labels: { } labels } when labels.Count == 0 || !labels.Values.All(IsCode) =>
                $"labels without codes from {Response.MinCode} to {Response.MaxCode}",
            { Labels: { } labels } when labels.GroupBy(label => WrittenAnswer.Fold(label.Key), label => label.Value)
                .Any(codes => codes.Distinct().Count() > 1) => "one label with two codes",
            { Missing: { } missing } when missing.Any(string.IsNullOrEmpty) => "an empty missing code",
            _ => null,
        };
    }

    private static bool IsCode(int code) => code is >= Response.MinCode and <= Response.MaxCode;
}
