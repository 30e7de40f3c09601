using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Toolchains.Versions;

/// <summary>
/// Raises the patch version where it is written, changing only those digits, and then the lock file's own entry.
/// </summary>
internal sealed class VersionBump(FileStore files, ProjectGraph graph)
{
    private readonly DotNetVersionLocator dotnet = new(files, graph);

    /// <summary>Why a version was left alone, where that needs saying.</summary>
    public List<string> Remarks { get; } = [];

    /// <summary>Raises the version of each package that has its own, or else the one in the root.</summary>
    /// <param name="sessions">For each session that is to raise it once, its packages.</param>
    public List<VersionChange> Stage(List<List<string>> sessions)
    {
        var alike = sessions.GroupBy(packages => string.Join('\n', packages));
        var locations = alike
            .SelectMany(group => Enumerable.Repeat(LocateAll(group.First()), group.Count()))
            .SelectMany(each => each)
            .ToList();
        if (locations.Count == 0 && Remarks.Count == 0)
        {
            var why = dotnet.EvaluationFailure is { } failure
                ? $"the projects cannot be evaluated. {failure}"
                : "no file defines one.";
            Remarks.Add($"No version was raised, since {why}");
        }

        return [.. locations.GroupBy(location => location.File).SelectMany(same => Raise(same.First(), same.Count()))];
    }

    private List<VersionLocation> LocateAll(List<string> packages)
    {
        var locations = packages.Where(files.Root.Contains).Select(Locate).OfType<VersionLocation>().ToList();
        if (locations.Count == 0 && Remarks.Count == 0 && Locate("") is { } shared)
        {
            locations.Add(shared);
        }

        return [.. locations.DistinctBy(location => location.File)];
    }

    private VersionLocation? Locate(string folder)
    {
        if (dotnet.FindGitVersioningTool(folder) is { } tool)
        {
            LeaveAlone($"{tool} takes it from git");
            return null;
        }

        return dotnet.Locate(folder) ?? new ManifestVersionLocator(files, folder).Locate();
    }

    private List<VersionChange> Raise(VersionLocation location, int times)
    {
        if (!files.Root.Contains(location.File))
        {
            return LeaveAlone($"{location.File} is outside the project");
        }

        if (Increment(location.Version, times) is not { } next || location.Start < 0)
        {
            return LeaveAlone($"'{location.Version}' in {location.File} is not of the form 1.2.3");
        }

        if (location.DotNetProjects is null)
        {
            var change = Write([location], next)[0];
            LockFileUpdater.Stage(files, change);
            return [change];
        }

        return RaiseInProjects(location, location.DotNetProjects, next);
    }

    private static string? Increment(string? version, int times)
    {
        for (var count = 0; count < times && version is not null; count++)
        {
            version = PatchVersion.Increment(version);
        }

        return version;
    }

    private List<VersionChange> RaiseInProjects(VersionLocation location, List<string> product, string next)
    {
        List<VersionLocation> places = [location, .. dotnet.FindEqualPackageVersions(location)];
        var edits = EditedTexts(places, next);
        var check = new DotNetBumpCheck(graph, product, edits);
        if (check.FindObjection() is { } objection)
        {
            return LeaveAlone(objection);
        }

        var leftBehind = check.DescribeLeftBehind();
        if (check.DependsOnConfiguration)
        {
            var inRelease = new DotNetBumpCheck(graph.InConfiguration("Release"), product, edits);
            if (inRelease.FindObjection() is { } releaseObjection)
            {
                return LeaveAlone($"in Release, {releaseObjection}");
            }

            leftBehind = leftBehind.Union(inRelease.DescribeLeftBehind());
        }

        Remarks.AddRange(leftBehind);
        return Write(places, next);
    }

    private List<VersionChange> LeaveAlone(string why)
    {
        Remarks.Add($"The version was left alone: {why}.");
        return [];
    }

    private Dictionary<string, string> EditedTexts(List<VersionLocation> places, string next)
    {
        var texts = new Dictionary<string, string>();
        foreach (var file in places.GroupBy(place => place.File))
        {
            var edits = file.Select(place => new TextEdit(place.Start, place.Start + place.Version.Length, next));
            texts[file.Key] = new SourceText(files.Read(file.Key)?.Text ?? "").Apply(edits);
        }

        return texts;
    }

    private List<VersionChange> Write(List<VersionLocation> places, string next)
    {
        var texts = EditedTexts(places, next);
        foreach (var (path, text) in texts)
        {
            files.Write(path, text);
        }

        return [.. texts.Keys.Select(path => new VersionChange(path, places[0].Version, next))];
    }
}
