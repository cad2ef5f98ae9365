using PopNotebooks.Removal;

namespace PopNotebooks.Data;

internal sealed partial class Findings
{
    private void AddRemoval(Result result)
    {
        switch (result)
        {
            case LeslieDavisResult traps:
                Add("Share taken by one trapping, k′", traps.Catchability).Add("Capture rate per trapping, k", traps.CaptureRate)
                    .Add("Search rate per trap and trapping, s", traps.SearchRate).Add(traps.LinearityTest);
                break;
            case DepletionResult depletion:
                Add("Share taken by a unit of effort, q", depletion.Catchability).Add("r²", depletion.Line?.RSquared).Add(depletion.Line?.SlopeTest);
                break;
        }
    }
}
