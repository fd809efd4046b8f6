namespace Ogive.Estimation.Adaptive;

/// <summary>How a test chooses its next item. All but the first two work through strata of rising slope (Fuh, Ip and Chen, 2020).</summary>
public enum ItemSelection
{
    /// <summary>The item of greatest Fisher information at the estimate.</summary>
    MaxInfo,

    /// <summary>The item whose difficulty is nearest the estimate.</summary>
    BMatch,

    /// <summary>R-MLE(A): b-matching within the stage's stratum, with a new estimate after each answer.</summary>
    Stratified,

    /// <summary>R-MLE(B): rounds of one item from each stratum, with a new estimate after each round.</summary>
    StratifiedRounds,

    /// <summary>The next harder item after a right answer, and the next easier after a wrong one. It needs no estimate.</summary>
    UpDown,

    /// <summary>The item nearest a target difficulty, which answers move by a step that shrinks with each stage. It needs no estimate.</summary>
    Staircase,
}
