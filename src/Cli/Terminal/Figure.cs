using Google.Protobuf.WellKnownTypes;

namespace Ogive.Cli.Terminal;

/// <summary>A table's cell that is never shortened, such as numbers or a time in a form of their own.</summary>
/// <param name="Text">What a reader sees.</param>
/// <param name="Value">What CSV holds, at full precision.</param>
internal sealed record Figure(string Text, object? Value)
{
    /// <summary>A number with no more digits than it has, such as a rating.</summary>
    public static Figure Exact(double number) => new($"{number}", number);

    public static Figure Second(Timestamp? time) => new($"{time?.ToDateTime():u}", time?.ToDateTimeOffset());

    public static Figure Minute(Timestamp time) =>
        new($"{time.ToDateTime():yyyy-MM-dd HH:mm}", time.ToDateTimeOffset());
}
