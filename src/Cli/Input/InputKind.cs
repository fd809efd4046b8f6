namespace Ogive.Cli.Input;

/// <summary>The kinds of file that a command reads, which decide the flags it offers.</summary>
[Flags]
internal enum InputKind
{
    Ratings = 1,
    Pairs = 2,
    Responses = 4,
    Scores = 8,
    Bank = 16,
    Categories = 32,
}
