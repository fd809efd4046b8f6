namespace Ogive.Estimation;

/// <summary>
/// A user's data or settings cannot be used. The message names the place, the cause and the remedy, and is fit to show as it is.
/// </summary>
public class InvalidInputException(string message, Exception? innerException = null) : Exception(message, innerException);
