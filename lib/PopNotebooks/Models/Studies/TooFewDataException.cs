namespace PopNotebooks.Models;

/// <summary>
/// The data are valid, but hold too little for any model of a kind: no capture, say, or no recapture.
/// </summary>
/// <param name="message">What is lacking.</param>
public sealed class TooFewDataException(string message) : ArgumentException(message);
