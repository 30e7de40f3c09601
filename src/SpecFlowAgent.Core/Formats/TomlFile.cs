using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SpecFlowAgent.Core.Formats;

/// <summary>A TOML file's values by table and key, with the positions that an edit needs.</summary>
internal sealed class TomlFile(string text)
{
    private readonly DocumentSyntax document = SyntaxParser.Parse(text, "", false);

    public SourceText Source { get; } = new(text);

    public static TomlFile? Read(FileStore files, string path) =>
        files.TryReadText(path) is { } text ? new(text) : null;

    public static ValueSyntax? Value(TableSyntaxBase? table, string key) =>
        table?.Items.FirstOrDefault(item => NameOf(item.Key) == key)?.Value;

    public static StringValueSyntax? String(TableSyntaxBase? table, string key) =>
        Value(table, key) as StringValueSyntax;

    public IEnumerable<TableSyntaxBase> Tables(string name) =>
        document.Tables.Where(table => NameOf(table.Name) == name);

    public TableSyntaxBase? Table(string name) => Tables(name).FirstOrDefault();

    /// <summary>A list of strings; the table "" is the top level.</summary>
    public List<string> Strings(string table, string key) =>
        [
            .. (
                (
                    table.Length == 0
                        ? document.KeyValues.FirstOrDefault(item => NameOf(item.Key) == key)?.Value
                        : Value(Table(table), key)
                ) as ArraySyntax
            )
                ?.Items.Select(item => (item.Value as StringValueSyntax)?.Value)
                .OfType<string>()
                ?? [],
        ];

    /// <summary>Where a string's contents start, after its opening quote.</summary>
    public int StartOf(StringValueSyntax value) =>
        Source.Value.IndexOf(
            value.Value ?? "",
            value.Token?.Span.Offset ?? value.Span.Offset,
            StringComparison.Ordinal
        );

    private static string NameOf(KeySyntax? key) =>
        key is null
            ? ""
            : string.Join(
                '.',
                key.DotKeys.Select(part => part.Key)
                    .Prepend(key.Key)
                    .Select(part =>
                        part switch
                        {
                            BareKeySyntax bare => bare.Key?.Text,
                            StringValueSyntax quoted => quoted.Value,
                            _ => "",
                        }
                    )
            );
}
