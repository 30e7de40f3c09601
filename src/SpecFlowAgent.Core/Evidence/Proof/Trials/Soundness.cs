using System.Text;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence.Proof.Trials;

/// <summary>
/// Whether tests that notice nothing are known to run the copy's code. One run, with a product that cannot be
/// loaded, shows which tests use it. The tests' source shows which might also reach the original.
/// </summary>
internal sealed partial class Soundness(Experiment experiment)
{
    private static readonly FileVersion NotCode = new(Encoding.UTF8.GetBytes(")( This is not code.\n"));

    private TrialResult Canary =>
        field ??= experiment.Run(new Variant("whether the tests use the copy's code", Unloadable()));

    private List<ChangedFile> Sources =>
        experiment.Product.FindAll(file => file.After is not null && FileRoles.IsSource(file.Path));

    /// <summary>Why the tests, or one of these in particular, may not run the copy's code; null if they do.</summary>
    public string? FindDoubt(List<TestBody> tests)
    {
        // No program runs type declarations, wherever it comes from.
        if (experiment.Product.TrueForAll(file => TypeDeclarations().IsMatch(file.Path)))
        {
            return null;
        }

        var suspects =
            tests.Count > 0 || !Canary.Passed.SetEquals(experiment.AsItIs.Passed) ? tests : experiment.Tests.Now.All;
        return suspects.Select(FindDoubt).OfType<string>().FirstOrDefault();
    }

    private static IEnumerable<string> ImportsOf(string text) =>
        Import().Matches(text).Select(match => match.Groups["name"].Value);

    /// <summary>The changed source, and its neighbours below the same top folder.</summary>
    private Dictionary<string, FileVersion?> Unloadable()
    {
        var folders = Sources.Select(file => file.Path.Split('/')[0]).ToHashSet();
        var roles = new FileRoles(experiment.Files);
        var paths = experiment.Tree.Files.Where(path =>
            folders.Contains(path.Split('/')[0]) && FileRoles.IsSource(path)
        );
        return paths
            .Where(path => roles.Of(path) == FileRole.Product)
            .ToDictionary(path => path, FileVersion? (_) => NotCode);
    }

    private string? FindDoubt(TestBody test)
    {
        var text = CodeText.WithoutComments(test.File, experiment.Tests.Now.Files[test.File].Text);
        if (text.Contains(experiment.Tree.Git.TopFolder + Path.DirectorySeparatorChar, StringComparison.Ordinal))
        {
            return $"{test.File} names the original by its full path";
        }

        var results = experiment.Tests.Now.ResultsOf(test, Canary);
        if (!results.Exists(Canary.Failed.Contains) && ReachesOut().IsMatch(text))
        {
            return $"{test.File} starts a program or calls a server, which may not be the copy's";
        }

        var isBuilt = Canary is { Ending: TrialEnding.Broken, Cases.Count: 0 };
        if (!isBuilt && ImportsOf(text).FirstOrDefault(name => IsUntracked(test.File, name)) is { } untracked)
        {
            return $"{test.File} imports '{untracked}', which git does not have and no build gate makes";
        }

        var passesWithoutProduct = results.Count > 0 && results.TrueForAll(Canary.Passed.Contains);
        if (
            passesWithoutProduct
            && ImportsOf(text).FirstOrDefault(name => MayBeProduct(test.File, name)) is { } installed
        )
        {
            return $"{test.File} imports '{installed}' from somewhere other than the copy's source";
        }

        return null;
    }

    /// <summary>Whether a relative import leads to no file of the project, as one into <c>dist</c> does.</summary>
    private bool IsUntracked(string testFile, string import)
    {
        if (!import.StartsWith('.') || CodeText.IsPython(testFile))
        {
            return false;
        }

        var root = experiment.Files.Root;
        var path = root.RelativePath(root.FullPath(ProjectPath.Join(ProjectPath.FolderOf(testFile), import)))
            .TrimEnd('/');
        var main = JsonFile.TryRead(experiment.Files, ProjectPath.Join(path, "package.json"))?.Root["main"]?.String;
        var target = ProjectPath.Normalize(main is null ? path : ProjectPath.Join(path, ProjectPath.Normalize(main)));
        string[] starts = [ScriptExtension().Replace(target, "") + ".", ProjectPath.Join(target, "index.")];
        return !experiment.Tree.Files.Exists(file =>
            file == target || starts.Any(start => file.StartsWith(start, StringComparison.Ordinal))
        );
    }

    /// <summary>
    /// Whether an import names the product's own package, or is an alias that could stand for anything.
    /// </summary>
    private bool MayBeProduct(string testFile, string import)
    {
        if (CodeText.IsPython(testFile))
        {
            var package = import.Split('.')[0];
            return Sources.Exists(file => file.Path.Split('/', '.').Contains(package)) || IsDistributionName(package);
        }

        var folders = Sources.SelectMany(file => ProjectPath.FoldersUpFrom(ProjectPath.FolderOf(file.Path))).Distinct();
        var packages = folders.Select(folder =>
            JsonFile.TryRead(experiment.Files, ProjectPath.Join(folder, "package.json"))?.Root["name"]?.String
        );
        var isAlias =
            import is ['@' or '~' or '#', ..] && !experiment.Files.FolderExists($"node_modules/{import.Split('/')[0]}");
        return isAlias
            || packages
                .OfType<string>()
                .Any(name => import == name || import.StartsWith(name + "/", StringComparison.Ordinal));
    }

    /// <summary>A package may be installed under another name than its folder's.</summary>
    private bool IsDistributionName(string package)
    {
        string[] manifests = ["pyproject.toml", "setup.cfg", "setup.py"];
        var lines = manifests.SelectMany(name => experiment.Files.ReadSourceCode(name).Split('\n'));
        return lines.Any(line => PackageLine().IsMatch(line) && CodeText.Identifiers(line).Contains(package));
    }

    [GeneratedRegex(
        @"\b(from|import|require)\s*\(?\s*['""](?<name>[^'""\n]+)['""]|^\s*(from|import) +(?<name>\w[\w.]*)(?!.*['""])",
        RegexOptions.Multiline
    )]
    private static partial Regex Import();

    [GeneratedRegex(
        @"child_process|\bexeca\b|\bsubprocess\b|\bos\.system\b|""os/exec""|\bProcess(\.Start|StartInfo)\b|\bCliWrap\b"
            + @"|\blocalhost\b|127\.0\.0\.1|\bfetch\(|\bnew HttpClient\(\)"
            + @"|\b(requests|httpx|axios|http)\.(?i:get|post)\("
    )]
    private static partial Regex ReachesOut();

    [GeneratedRegex(@"\.[cm]?[jt]sx?$")]
    private static partial Regex ScriptExtension();

    [GeneratedRegex(@"\.(d\.[cm]?ts|pyi)$")]
    private static partial Regex TypeDeclarations();

    [GeneratedRegex(@"\b(name|packages|package[-_]dir)\s*=")]
    private static partial Regex PackageLine();
}
