namespace SolidTP;

/// <summary>
/// A plugin does not accept a problem. A plugin throws it when it finds that out only while it works; it counts as a
/// refusal, like <see cref="Acceptance.No"/>, where any other exception counts as a fault.
/// </summary>
/// <param name="message">The reason.</param>
public sealed class DeclinedException(string message) : InputException(message);
