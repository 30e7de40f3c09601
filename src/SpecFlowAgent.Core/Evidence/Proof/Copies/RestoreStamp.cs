using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>
/// Remembers what NuGet last restored in the scratch copy. Looking for itself takes <c>dotnet test</c> a second in
/// every run.
/// </summary>
internal sealed partial class RestoreStamp(CopyFolder folder, ProjectRoot copy, WorkTree tree)
{
    private readonly string path = Path.Combine(folder.FullPath, "restored");

    /// <summary>The plan without its restore; null if it needs one, or has none.</summary>
    public TrialPlan? TrySkipRestore(TrialPlan plan, Variant variant)
    {
        if (!File.Exists(path) || Describe(plan, variant) != File.ReadAllText(path))
        {
            return null;
        }

        return plan with
        {
            Tests = plan.Tests.ConvertAll(WithoutRestore),
        };
    }

    public void Clear() => File.Delete(path);

    /// <summary>After a run whose restore went well.</summary>
    public void Save(TrialPlan plan, Variant variant)
    {
        if (Describe(plan, variant) is { } state)
        {
            File.WriteAllText(path, state);
        }
    }

    private static Gate WithoutRestore(Gate gate) =>
        gate with
        {
            Run = RestoringTest().Replace(gate.Run, "$0 --no-restore"),
        };

    /// <summary>Null where no restore can be skipped, or it writes elsewhere than <c>obj</c>.</summary>
    private string? Describe(TrialPlan plan, Variant variant)
    {
        if (!plan.Tests.Exists(gate => RestoringTest().IsMatch(gate.Run)))
        {
            return null;
        }

        var manifests = tree.Files.Union(variant.Files.Keys).Where(FileRoles.IsManifest).ToList();
        var assets = manifests.Where(SolutionFiles.IsProject).Select(AssetsOf).Where(File.Exists).ToList();
        if (assets.Count == 0)
        {
            return null;
        }

        var files = manifests.Select(copy.FullPath).Where(File.Exists).Concat(assets);
        var hashes = files.Select(file => $"{file} {Hash.Sha256(File.ReadAllBytes(file))}");
        var commands = plan.Tests.Select(gate => $"{gate.Cwd} {gate.Run}");
        return string.Join('\n', commands.Concat(hashes));
    }

    private string AssetsOf(string project) =>
        copy.FullPath(ProjectPath.Join(ProjectPath.FolderOf(project), "obj/project.assets.json"));

    [GeneratedRegex(@"^dotnet test(?=\s|$)(?!.*--no-(restore|build)\b)")]
    private static partial Regex RestoringTest();
}
