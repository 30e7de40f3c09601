using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan;

/// <summary>The monorepo packages that a stub or a spec names in its header.</summary>
internal sealed record PackageScope(List<string> Packages, bool IsCrossCutting)
{
    private const string CrossCutting = "cross-cutting";

    /// <summary>The scope of a file with no Package label. One whose label says "none" does not equal this.</summary>
    public static PackageScope None { get; } = new([], IsCrossCutting: false);

    /// <summary>The one package that the session belongs to; a session that spans several has none.</summary>
    public string? Single => !IsCrossCutting && Packages.Count == 1 ? Packages[0] : null;

    /// <summary>A session that names no package, or cuts across them, concerns every one.</summary>
    public bool Concerns(string package) => IsCrossCutting || Packages.Count == 0 || Packages.Contains(package);

    public static PackageScope Read(MarkdownFile? file)
    {
        var label = file?.FindHeaderLabel("Package") ?? file?.FindHeaderLabel("Packages");
        if (label is null || label.Raw.Length == 0)
        {
            return None;
        }

        var isCrossCutting = label.Raw.Contains(CrossCutting, StringComparison.OrdinalIgnoreCase);
        var paths = NamesIn(label.Raw, isCrossCutting).Select(ProjectPath.Normalize).Where(IsPackagePath);
        return new PackageScope([.. paths], isCrossCutting);
    }

    private static List<string> NamesIn(string value, bool isCrossCutting)
    {
        var codeSpans = MarkdownText.FindCodeSpans(value);
        if (codeSpans.Count > 0)
        {
            return codeSpans;
        }

        // The parentheses hold the list in "cross-cutting (web, api)", and a remark in "web, api (mostly web)".
        var parts = value.Split('(', ')');
        var beforeParentheses = parts[0];
        var inParentheses = parts.ElementAtOrDefault(1) ?? "";
        var list = isCrossCutting ? inParentheses : beforeParentheses;
        return [.. list.Split(',')];
    }

    private static bool IsPackagePath(string name) =>
        name.ToLowerInvariant() is not ("" or "-" or "none" or "null" or "n/a" or CrossCutting);
}
