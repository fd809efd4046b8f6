namespace Ogive.Estimation.Responses;

/// <summary>One answer, in four bytes: the item's place in <see cref="ResponseData.ItemIds"/> and the code as it was given.</summary>
public readonly record struct Response
{
    public const int MinCode = -(1 << (CodeBits - 1));
    public const int MaxCode = (1 << (CodeBits - 1)) - 1;
    public const int MaxItems = 1 << (32 - CodeBits);

    private const int CodeBits = 12;

    private readonly uint packed;

    public Response(int item, int code)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)item, (uint)MaxItems, nameof(item));
        if (code is < MinCode or > MaxCode)
        {
            throw NotACategory(code);
        }

        packed = ((uint)item << CodeBits) | (uint)(code - MinCode);
    }

    public int Item => (int)(packed >> CodeBits);

    public int Code => (int)(packed & ((1 << CodeBits) - 1)) + MinCode;

    private static InvalidInputException NotACategory(int code) =>
        new($"The response {code} is outside the range of category codes ({MinCode} to {MaxCode}). If it means no answer, leave it empty.");
}
