using System.Text.RegularExpressions;
using NJsonSchema;
using NJsonSchema.Validation;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>Turns NJsonSchema's validation errors into plain sentences, each with its line in the file.</summary>
internal static partial class SchemaErrors
{
    private const int MaxListedKeys = 20;

    public static IEnumerable<SchemaViolation> Explain(ValidationError error, JsonFile file)
    {
        foreach (var cause in FindCauses(error))
        {
            var line = file.LineOf(FindValue(file.Root, cause.Path));
            var isMissingKey = cause.Kind == ValidationErrorKind.PropertyRequired;
            yield return new SchemaViolation(line, Describe(cause), isMissingKey);
        }
    }

    /// <summary>Of the alternatives that a value fails, the one of its own type says the most.</summary>
    private static IEnumerable<ValidationError> FindCauses(ValidationError error)
    {
        if (error is ChildSchemaValidationError { Errors.Count: > 0 } bySchema)
        {
            var alternatives = bySchema.Errors.Values;
            var closest = FindAlternativeOfSameType(alternatives, error.Path) ?? alternatives.First();
            return closest.SelectMany(FindCauses);
        }

        if (error is MultiTypeValidationError byType)
        {
            var closest = FindAlternativeOfSameType(byType.Errors.Values, error.Path);
            if (closest is not null)
            {
                return closest.SelectMany(FindCauses);
            }
        }

        return [error];
    }

    /// <summary>The errors of the first alternative that does not object to the type of the value at a path.</summary>
    private static ICollection<ValidationError>? FindAlternativeOfSameType(
        IEnumerable<ICollection<ValidationError>> alternatives,
        string? path
    ) => alternatives.FirstOrDefault(errors => !errors.Any(error => error.Path == path && IsWrongType(error)));

    // StringExpected, ArrayExpected and so on.
    private static bool IsWrongType(ValidationError error) =>
        error.Kind.ToString().EndsWith("Expected", StringComparison.Ordinal);

    /// <summary>The value at a path such as <c>#/gates[0].name</c>, or the nearest one that the file has.</summary>
    private static JsonSpan FindValue(JsonSpan root, string? path)
    {
        var span = root;
        foreach (Match segment in PathSegment().Matches(path ?? ""))
        {
            span = FindChild(span, segment.Value) ?? span;
        }

        return span;
    }

    private static JsonSpan? FindChild(JsonSpan parent, string keyOrIndex)
    {
        if (parent[keyOrIndex] is { } member)
        {
            return member;
        }

        return int.TryParse(keyOrIndex, out var index) ? parent.Children.ElementAtOrDefault(index) : null;
    }

    private static string Describe(ValidationError error)
    {
        var path = error.Path?.TrimStart('#', '/');
        var subject = string.IsNullOrEmpty(path) ? "The document" : $"'{path}'";
        var schema = error.Schema;
        return error.Kind switch
        {
            ValidationErrorKind.PropertyRequired => $"{subject} is missing.",
            ValidationErrorKind.NoAdditionalPropertiesAllowed =>
                $"{subject} is not a known key; the keys here are {Words.CommaList(schema.Properties.Keys, MaxListedKeys)}.",
            ValidationErrorKind.NotInEnumeration =>
                $"{subject} must be one of {string.Join(", ", schema.Enumeration)}.",
            ValidationErrorKind.PatternMismatch => $"{subject} does not match {schema.Pattern}.",
            ValidationErrorKind.StringTooShort or ValidationErrorKind.TooFewItems => $"{subject} must not be empty.",
            ValidationErrorKind.NumberTooSmall => $"{subject} must be at least {schema.Minimum}.",
            _ when IsWrongType(error) || error is MultiTypeValidationError =>
                $"{subject} must be of type {DescribeTypes(schema.Type)}.",
            _ => $"{subject} breaks the rule {error.Kind}.",
        };
    }

    /// <summary>The flags <c>Null, String</c> become "null or string".</summary>
    private static string DescribeTypes(JsonObjectType types) =>
        types.ToString().ToLowerInvariant().Replace(",", " or", StringComparison.Ordinal);

    [GeneratedRegex(@"[^#/.\[\]']+")]
    private static partial Regex PathSegment();
}
