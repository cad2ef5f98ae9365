namespace PopNotebooks.Cli.Outcomes;

/// <summary>Bad input or usage. The message is shown alone, with no stack trace.</summary>
internal sealed class UsageException(string message, Exception? cause = null) : Exception(message, cause);
