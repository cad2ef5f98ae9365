namespace PopNotebooks.Data;

/// <summary>A sheet that cannot be read as asked. The message names the file, the row, the column and the cure.</summary>
public sealed class FieldSheetException : Exception
{
    internal FieldSheetException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
