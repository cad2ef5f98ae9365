using PopNotebooks.Data.Studies;

namespace PopNotebooks.Data.Looking;

/// <summary>An analysis that suits a sheet.</summary>
/// <param name="Why">What the sheet holds, if this is the right one.</param>
/// <param name="Request">The method and its options.</param>
public sealed record Suggestion(string Why, AnalysisRequest Request);
