using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Workflow.Prerequisites;

/// <summary>Whether the .NET runtimes that the projects run on are installed.</summary>
/// <param name="context">Gives the roll-forward policy, if the environment sets one.</param>
/// <param name="runtimeListing">What <c>dotnet --list-runtimes</c> printed.</param>
/// <param name="isOfProduct">Whether a project's needs must be met. Those of any other give only a warning.</param>
internal sealed partial class RuntimeProbes(
    RunContext context,
    string runtimeListing,
    Predicate<EvaluatedProject> isOfProduct
)
{
    private const string BaseRuntime = "Microsoft.NETCore.App";
    private const string AspNetCoreRuntime = "Microsoft.AspNetCore.App";

    private readonly List<Runtime> installed = [.. InstalledRuntime().Matches(runtimeListing).Select(ParseRuntime)];

    /// <summary>One probe for each target framework, such as "net8.0".</summary>
    public Dictionary<string, Probe> ProbeFrameworks(List<EvaluatedProject> projects)
    {
        var needs = projects.Where(IsRunnable).SelectMany(NeedsOf);
        return needs.GroupBy(need => need.Framework).ToDictionary(group => group.Key, ProbeNeeds);
    }

    /// <summary>A probe for each target framework that is newer than the SDK, which then cannot build it.</summary>
    public Dictionary<string, Probe> FindTooNew(List<EvaluatedProject> projects, string sdkVersion)
    {
        var sdkMajor = int.TryParse(sdkVersion.Split('.')[0], out var major) ? major : int.MaxValue;
        var tooNew = projects.SelectMany(NeedsOf).Where(need => need.Runtime.Major > sdkMajor);
        var byFramework = tooNew
            .OrderByDescending(need => isOfProduct(need.Project))
            .DistinctBy(need => need.Framework);
        return byFramework.ToDictionary(
            need => need.Framework,
            need => Unmet(need, $"{need.Project.Name} targets {need.Framework}, which SDK {sdkVersion} cannot build")
        );
    }

    // Only a project that runs needs a runtime; a library builds against reference assemblies.
    private static bool IsRunnable(EvaluatedProject project) =>
        project.IsTest || project.OutputKind is "exe" or "winexe";

    private static IEnumerable<RuntimeNeed> NeedsOf(EvaluatedProject project)
    {
        var frameworks = project.TargetFrameworks.Select(name => CoreFramework().Match(name));
        foreach (var framework in frameworks.Where(match => match.Success))
        {
            var major = int.Parse(framework.Groups[1].Value);
            if (project.FrameworkReferences.Contains(AspNetCoreRuntime))
            {
                yield return new RuntimeNeed(project, framework.Value, new Runtime(AspNetCoreRuntime, major));
            }

            yield return new RuntimeNeed(project, framework.Value, new Runtime(BaseRuntime, major));
        }
    }

    private Probe ProbeNeeds(IEnumerable<RuntimeNeed> needs)
    {
        var productFirst = needs.OrderByDescending(need => isOfProduct(need.Project));
        if (productFirst.FirstOrDefault(need => !IsMet(need)) is not { } unmet)
        {
            return Probe.Pass("installed");
        }

        var runtime = $"{unmet.Runtime.Name} {unmet.Runtime.Major}";
        return Unmet(unmet, $"{unmet.Project.Name} needs {runtime}, which is not installed");
    }

    private Probe Unmet(RuntimeNeed need, string cause) =>
        isOfProduct(need.Project)
            ? Probe.Fail($"{cause}; get it from https://dot.net")
            : Probe.Warn($"{cause}; it is in no solution");

    private bool IsMet(RuntimeNeed need)
    {
        var wanted = need.Runtime;
        if (installed.Contains(wanted))
        {
            return true;
        }

        var hasNewer = installed.Exists(runtime => runtime.Name == wanted.Name && runtime.Major > wanted.Major);
        return hasNewer && RollsForwardToNewerMajor(need.Project);
    }

    private bool RollsForwardToNewerMajor(EvaluatedProject project)
    {
        var ownPolicy = project.Settings.GetValueOrDefault("RollForward", "");
        var policy = context.GetVariable("DOTNET_ROLL_FORWARD") ?? ownPolicy;
        return policy.Contains("Major", StringComparison.OrdinalIgnoreCase);
    }

    private static Runtime ParseRuntime(Match line) => new(line.Groups[1].Value, int.Parse(line.Groups[2].Value));

    // The name and the major version in "Microsoft.NETCore.App 8.0.11 [/usr/lib/dotnet/shared/...]"
    [GeneratedRegex(@"^(\S+) ([0-9]+)\.", RegexOptions.Multiline)]
    private static partial Regex InstalledRuntime();

    // The "net8.0" of "net8.0-windows", or "netcoreapp3.1"; not "net48" or "netstandard2.0"
    [GeneratedRegex(@"^net(?:coreapp)?([0-9]+)\.[0-9]+")]
    private static partial Regex CoreFramework();

    private sealed record Runtime(string Name, int Major);

    private sealed record RuntimeNeed(EvaluatedProject Project, string Framework, Runtime Runtime);
}
