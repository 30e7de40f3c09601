namespace SpecFlowAgent.Core.Import.Readers;

/// <summary>The "spec reads ..." sentence of an error, put together from the names that the readers give.</summary>
internal static class FormatHint
{
    public static string Build()
    {
        var phrases = ImportReaders
            .All.Where(reader => reader.HintName is not null)
            .GroupBy(reader => reader.HintGroup ?? reader.HintName)
            .Select(Describe)
            .ToList();
        return $"spec reads {Join(phrases, "; ", "; and ")}.";
    }

    /// <summary>Such as "Claude Code, Codex and Roo logs", or "stato" for a name without a group.</summary>
    private static string Describe(IEnumerable<ImportReader> readers)
    {
        var names = readers.Select(reader => reader.HintName).OfType<string>().Distinct().ToList();
        var listed = Join(names, ", ", " and ");
        return readers.First().HintGroup is { } group ? $"{listed} {group}" : listed;
    }

    private static string Join(List<string> items, string separator, string lastSeparator)
    {
        if (items.Count == 1)
        {
            return items[0];
        }

        return string.Join(separator, items[..^1]) + lastSeparator + items[^1];
    }
}
