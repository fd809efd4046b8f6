namespace Ogive.Files.Records.FixedWidth;

/// <summary>A run of characters on a line, from 0.</summary>
internal readonly record struct Field(int Start, int Length)
{
    public int End => Start + Length;

    /// <summary>As much of the field as the line has.</summary>
    public ReadOnlySpan<char> In(ReadOnlySpan<char> line) =>
        line[Math.Min(Start, line.Length)..Math.Min(End, line.Length)];

    public bool Overlaps(Field other) => Start < other.End && other.Start < End;

    public override string ToString() => $"{Start + 1}-{End}";
}
