namespace Ogive.Files.Records.Parquet;

/// <summary>The stream that Parquet.Net reads: first the checked footer, then each checked column in turn.</summary>
internal sealed class ParquetScratch : MemoryStream
{
    /// <summary>Not 0, which stands for no offset.</summary>
    public const int PagesStart = 4;

    // Parquet.Net would take the end of the stream for a number that never ends.
    public override int ReadByte() => base.ReadByte() is >= 0 and var next ? next : throw new EndOfStreamException();
}
