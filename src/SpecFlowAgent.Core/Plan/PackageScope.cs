using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan;

/// <summary>The packages that a stub or a spec names in its header.</summary>
internal sealed record PackageScope(List<string> Packages, bool IsCrossCutting)
{
    public static PackageScope None { get; } = new([], false);

    /// <summary>The one package that the session belongs to; a session that spans several has none.</summary>
    public string? Single => !IsCrossCutting && Packages is [var only] ? only : null;

    /// <summary>A session that names no package, or cuts across them, concerns every one.</summary>
    public bool Concerns(string package) => IsCrossCutting || Packages.Count == 0 || Packages.Contains(package);

    public static PackageScope Read(MarkdownFile? file)
    {
        if ((file?.Label("Package") ?? file?.Label("Packages"))?.Raw is not { Length: > 0 } value)
        {
            return None;
        }

        var isCrossCutting = value.Contains("cross-cutting", StringComparison.OrdinalIgnoreCase);
        var parts = value.Split('(', ')');
        var names = MarkdownText.CodeSpans(value) is { Count: > 0 } spans
            ? spans
            : [.. (isCrossCutting ? parts.ElementAtOrDefault(1) ?? "" : parts[0]).Split(',')];
        return new(
            [
                .. names
                    .Select(ProjectPath.Normalize)
                    .Where(name =>
                        name.ToLowerInvariant() is not ("" or "-" or "none" or "null" or "n/a" or "cross-cutting")
                    ),
            ],
            isCrossCutting
        );
    }
}
