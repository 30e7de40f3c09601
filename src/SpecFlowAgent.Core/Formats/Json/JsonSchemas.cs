using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using NJsonSchema;
using NJsonSchema.Validation;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>The JSON Schemas, and what breaks them, by line.</summary>
internal static partial class JsonSchemas
{
    private const string Extension = ".schema.json";

    private static readonly ConcurrentDictionary<string, JsonSchema> Loaded = new();

    public static List<string> Names => [.. EmbeddedFiles.List("schemas").Select(file => file[..^Extension.Length])];

    public static string Text(string name) =>
        Names.Contains(name)
            ? EmbeddedFiles.Read($"schemas/{name}{Extension}")
            : throw SpecException.Usage($"There is no schema '{name}'.", $"Name one of: {string.Join(", ", Names)}.");

    public static List<(int Line, string Message)> Violations(string name, JsonFile file)
    {
        var schema = Loaded.GetOrAdd(name, key => SchemaReader.Read(Text(key)));
        var errors = schema.Validate(JsonEditor.Format(file.Root.ToNode(), null)).SelectMany(Causes);
        return
        [
            .. errors
                .Select(error => (Line: file.LineOf(Locate(file.Root, error.Path)), Message: Describe(error)))
                .Distinct()
                .OrderBy(error => error.Line),
        ];
    }

    public static void Require(string name, JsonFile file)
    {
        if (Violations(name, file) is [var first, .. var more])
        {
            var others = string.Concat(more.Take(5).Select(error => $" Line {error.Line}: {error.Message}"));
            throw SpecException.Unreadable(
                $"{name}-schema",
                first.Message + others,
                $"Correct it; `spec schema {name}` prints what is allowed.",
                file.Path,
                first.Line
            );
        }
    }

    // Of the alternatives that a value fails, the one of its own type says the most.
    private static IEnumerable<ValidationError> Causes(ValidationError error) =>
        error switch
        {
            ChildSchemaValidationError { Errors.Count: > 0 } parent => (
                parent.Errors.Values.FirstOrDefault(errors =>
                    !errors.Any(child => child.Path == error.Path && IsAboutType(child))
                ) ?? parent.Errors.Values.First()
            ).SelectMany(Causes),
            MultiTypeValidationError { Errors.Count: > 0 } parent => parent
                .Errors.Values.FirstOrDefault(errors =>
                    !errors.Any(child => child.Path == error.Path && IsAboutType(child))
                )
                ?.SelectMany(Causes)
                ?? [error],
            _ => [error],
        };

    private static bool IsAboutType(ValidationError error) =>
        error.Kind.ToString().EndsWith("Expected", StringComparison.Ordinal);

    private static JsonSpan Locate(JsonSpan span, string? path)
    {
        foreach (var step in Step().Matches(path ?? "").Select(match => match.Value))
        {
            span = span[step]
                ?? (int.TryParse(step, out var index) ? span.Children.ElementAtOrDefault(index) : null)
                ?? span;
        }

        return span;
    }

    private static string Describe(ValidationError error)
    {
        var what = error.Path?.TrimStart('#', '/') is { Length: > 0 } path ? $"'{path}'" : "The document";
        return error.Kind switch
        {
            ValidationErrorKind.PropertyRequired => $"{what} is missing.",
            ValidationErrorKind.NoAdditionalPropertiesAllowed =>
                $"{what} is not a known key; the keys here are {Words.List(error.Schema.Properties.Keys, 20)}.",
            ValidationErrorKind.NotInEnumeration =>
                $"{what} must be one of {string.Join(", ", error.Schema.Enumeration)}.",
            ValidationErrorKind.PatternMismatch => $"{what} does not match {error.Schema.Pattern}.",
            ValidationErrorKind.StringTooShort or ValidationErrorKind.TooFewItems => $"{what} must not be empty.",
            ValidationErrorKind.NumberTooSmall => $"{what} must be at least {error.Schema.Minimum}.",
            _ when IsAboutType(error) || error is MultiTypeValidationError =>
                $"{what} must be of type {error.Schema.Type.ToString().ToLowerInvariant().Replace(",", " or", StringComparison.Ordinal)}.",
            _ => $"{what} breaks the rule {error.Kind}.",
        };
    }

    [GeneratedRegex(@"[^#/.\[\]']+")]
    private static partial Regex Step();
}
