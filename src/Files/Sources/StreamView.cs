namespace Ogive.Files.Sources;

/// <summary>A reading position of its own in a seekable stream, which it leaves open.</summary>
internal sealed class StreamView(Stream shared, CancellationToken cancellation) : ForwardStream
{
    public override bool CanSeek => true;

    // Fixed at the start, so that a pass never meets the half-written end of a file that grows.
    public override long Length { get; } = shared.Length;

    // As from a file, for the reader of a zip archive expects an IOException where a damaged one sends it astray.
    public override long Position
    {
        get;
        set => field = value >= 0 ? value : throw new IOException("The position is before the start.");
    }

    public override int Read(Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        shared.Position = Position;
        var read = shared.Read(buffer[..(int)Math.Clamp(Length - Position, 0, buffer.Length)]);
        Position += read;
        return read;
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + (origin == SeekOrigin.Begin ? 0 : origin == SeekOrigin.Current ? Position : Length);
}
