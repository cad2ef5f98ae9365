using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Studies;

/// <summary>What the signs of a history say.</summary>
internal enum HistoryContent
{
    Captures,
    States,
    Fates,
}

/// <summary>Reads the history of a row, with a dot for an occasion that was not sampled.</summary>
internal interface IHistoryCells
{
    string Read(Row row);
}
