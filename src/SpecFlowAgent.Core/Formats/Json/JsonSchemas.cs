using System.Collections.Concurrent;
using NJsonSchema;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>The JSON Schemas that are built into the tool, and the check of a file against one.</summary>
internal static class JsonSchemas
{
    private const string Extension = ".schema.json";
    private const int MaxFurtherViolations = 5;

    private static readonly ConcurrentDictionary<string, JsonSchema> LoadedSchemas = new();

    public static List<string> Names => [.. EmbeddedFiles.List("schemas").Select(file => file[..^Extension.Length])];

    public static string ReadText(string name)
    {
        if (!Names.Contains(name))
        {
            throw SpecException.Usage($"There is no schema '{name}'.", $"Name one of: {string.Join(", ", Names)}.");
        }

        return EmbeddedFiles.Read($"schemas/{name}{Extension}");
    }

    /// <summary>Where a file breaks the schema of that name, in the order of its lines.</summary>
    public static List<SchemaViolation> FindViolations(string name, JsonFile file)
    {
        var schema = LoadedSchemas.GetOrAdd(name, key => SchemaReader.Read(ReadText(key)));
        var plainJson = JsonFormatter.Format(file.Root.ToNode(), unit: null);
        var violations = schema.Validate(plainJson).SelectMany(error => SchemaErrors.Explain(error, file));
        return [.. violations.Distinct().OrderBy(violation => violation.Line)];
    }

    /// <summary>Throws, with the first few violations, unless the file fits the schema of that name.</summary>
    public static void RequireValid(string name, JsonFile file)
    {
        var violations = FindViolations(name, file);
        if (violations.Count == 0)
        {
            return;
        }

        var first = violations[0];
        var further = violations
            .Skip(1)
            .Take(MaxFurtherViolations)
            .Select(violation => $" Line {violation.Line}: {violation.Message}");
        throw SpecException.Unreadable(
            $"{name}-schema",
            first.Message + string.Concat(further),
            $"Correct it; `spec schema {name}` prints what is allowed.",
            file.Path,
            first.Line
        );
    }
}
