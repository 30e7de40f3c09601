using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>Warns of changed files that lie outside the packages of the session.</summary>
internal sealed class OutsidePackageRule : ValidationRule
{
    private const int MaxListedFiles = 30;

    public override string Name => "outside-package";

    public override bool AppliesTo(ValidationFacts facts) =>
        facts.Project.PackageScopeOf(facts.Session) is { IsCrossCutting: false, Packages.Count: > 0 };

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var packages = facts.Project.PackageScopeOf(facts.Session).Packages;
        var folders = packages.ConvertAll(package => PackageNames.FolderOf(facts.Project, package));
        var outside = facts.Changes.ChangedPaths.FindAll(path =>
            !folders.Exists(folder => ProjectPath.IsIn(folder, path)) && !IsPlannedSharedFile(facts, path)
        );
        if (outside.Count == 0)
        {
            return Pass($"Every change is in {Words.CommaList(folders)}, or in a planned shared file.");
        }

        var message = $"Changed outside {Words.CommaList(folders)}: {Words.CommaList(outside, MaxListedFiles)}.";
        return Warn(
            [new RuleFault(string.Join('\n', outside), message)],
            "If that is meant, add their packages to the Package line of the spec, or name a shared file in a task."
        );
    }

    /// <summary>Such as the root's <c>.gitignore</c>, which no Package line could name.</summary>
    private static bool IsPlannedSharedFile(ValidationFacts facts, string path) =>
        facts.Changes.NamedPaths.Contains(path)
        && !PackageNames.AllFolders(facts.Project, facts.AllGates).Exists(folder => ProjectPath.IsIn(folder, path));
}
