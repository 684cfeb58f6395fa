namespace SolidTP;

/// <summary>Input that cannot be used: a malformed problem, file or option. Its message names the place and the cause.</summary>
/// <param name="message">What was found and what is needed.</param>
/// <param name="innerException">The error that showed it, if any.</param>
public class InputException(string message, Exception? innerException = null) : Exception(message, innerException);
