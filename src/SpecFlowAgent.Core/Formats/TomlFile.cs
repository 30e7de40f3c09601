using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SpecFlowAgent.Core.Formats;

/// <summary>A TOML file's values by table and key, with the positions that an edit needs.</summary>
internal sealed class TomlFile(string text)
{
    private readonly DocumentSyntax document = SyntaxParser.Parse(text, sourceName: "", validate: false);

    public SourceText Source { get; } = new(text);

    /// <summary>Null if the file is missing or is not text.</summary>
    public static TomlFile? Read(FileStore files, string path) =>
        files.TryReadText(path) is { } text ? new TomlFile(text) : null;

    public static ValueSyntax? GetValue(TableSyntaxBase? table, string key) =>
        table is null ? null : FindValue(table.Items, key);

    public static StringValueSyntax? GetString(TableSyntaxBase? table, string key) =>
        GetValue(table, key) as StringValueSyntax;

    /// <summary>Every table of a name; an array of tables such as <c>[[package]]</c> gives several.</summary>
    public IEnumerable<TableSyntaxBase> FindTables(string name) =>
        document.Tables.Where(table => NameOf(table.Name) == name);

    public TableSyntaxBase? FindTable(string name) => FindTables(name).FirstOrDefault();

    /// <summary>A list of strings; the table "" is the top level.</summary>
    public List<string> GetStrings(string table, string key)
    {
        var value = table.Length == 0 ? FindValue(document.KeyValues, key) : GetValue(FindTable(table), key);
        if (value is not ArraySyntax array)
        {
            return [];
        }

        var strings = array.Items.Select(item => item.Value).OfType<StringValueSyntax>();
        return [.. strings.Select(item => item.Value).OfType<string>()];
    }

    /// <summary>Where a string's contents start, after its opening quote.</summary>
    public int StartOf(StringValueSyntax value)
    {
        var openingQuote = value.Token?.Span.Offset ?? value.Span.Offset;
        return Source.Value.IndexOf(value.Value ?? "", openingQuote, StringComparison.Ordinal);
    }

    private static ValueSyntax? FindValue(IEnumerable<KeyValueSyntax> pairs, string key) =>
        pairs.FirstOrDefault(pair => NameOf(pair.Key) == key)?.Value;

    /// <summary>A dotted key without its quotes, such as <c>tool.poetry</c>.</summary>
    private static string NameOf(KeySyntax? key)
    {
        if (key is null)
        {
            return "";
        }

        var parts = key.DotKeys.Select(dotted => dotted.Key).Prepend(key.Key);
        return string.Join('.', parts.Select(TextOf));
    }

    private static string? TextOf(BareKeyOrStringValueSyntax? keyPart) =>
        keyPart switch
        {
            BareKeySyntax bare => bare.Key?.Text,
            StringValueSyntax quoted => quoted.Value,
            _ => "",
        };
}
