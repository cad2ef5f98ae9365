using PopNotebooks.Cli.Machine;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Data.Output;
using PopNotebooks.Data.Records;

namespace PopNotebooks.Cli.Printing;

/// <summary>Writes the tidy table of <c>--tidy</c>.</summary>
internal sealed class TidyWriter
{
    public const string Description =
        "Save the tidy table that was made from the rows as .csv or .xlsx; - prints it in place of the results.";

    private readonly Destination destination;

    public TidyWriter(string target, string input, Destination results)
    {
        destination = target == "-" ? new("csv", null) : Destination.Choose(format: null, target, input, "--tidy");
        if (destination.Format is not ("csv" or "xlsx"))
        {
            throw new UsageException($"--tidy {target} must end in .csv or .xlsx.");
        }

        if (results.File is { } other && (target == "-" || Files.AreSame(target, other)))
        {
            throw new UsageException("--tidy and --out each need a file of their own.");
        }
    }

    public bool TakesPlaceOfResults => destination.File is null;

    public void Write(TidyRecords records)
    {
        if (destination.Format == "xlsx")
        {
            destination.Write(file => records.Sheet.WriteWorkbookAsync(file).GetAwaiter().GetResult());
        }
        else
        {
            destination.WriteText(records.Sheet.WriteCsv);
        }
    }
}
