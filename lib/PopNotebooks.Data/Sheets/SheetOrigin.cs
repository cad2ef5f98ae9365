namespace PopNotebooks.Data.Sheets;

/// <summary>The workbook that a sheet came from. Its bytes are kept, since a stream cannot be read twice.</summary>
internal sealed record SheetOrigin(byte[] Bytes, string File, string Sheet, SheetOptions Options)
{
    public IEnumerable<string> OtherSheets => Workbook.SheetNames(Bytes, File).Where(name => name != Sheet);
}
