using System.Text;
using Ogive.Files.Sources;

namespace Ogive.Files.Events;

/// <summary>Keeps ids that occur once each on disk, where they cost no memory. All are added before any is read.</summary>
internal sealed class TextSpool : IDisposable
{
    private const int LengthBits = 16;

    private FileStream? file;
    private Microsoft.Win32.SafeHandles.SafeFileHandle? flushed;

    /// <summary>Stores text that is not empty, and returns a handle to it that is never 0.</summary>
    public long Add(ReadOnlySpan<char> text)
    {
        Span<byte> bytes = stackalloc byte[FileLimits.MaxIdBytes];
        var length = Encoding.UTF8.GetBytes(text, bytes);
        var handle = ((file ??= TemporaryFile.Create()).Position << LengthBits) + length;
        file.Write(bytes[..length]);
        return handle;
    }

    public string Read(long handle)
    {
        Span<byte> bytes = stackalloc byte[(ushort)handle];
        RandomAccess.Read(flushed ??= file!.SafeFileHandle, bytes, handle >> LengthBits);
        return Encoding.UTF8.GetString(bytes);
    }

    public void Dispose() => file?.Dispose();
}
