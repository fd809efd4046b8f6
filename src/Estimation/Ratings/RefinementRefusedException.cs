namespace Ogive.Estimation.Ratings;

/// <summary>A refinement diverged, or predicts worse than the model in force. The message gives the cause.</summary>
public sealed class RefinementRefusedException(string message) : Exception(message);
