using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Briefing.Maps;

/// <summary>
/// The part of the map that the work touches, for a brief or a handover. It parses nothing, so it is quick.
/// </summary>
internal static class TouchedCode
{
    private const int MaxFiles = 8;
    private const int MaxProjects = 6;

    public static List<BriefPart> For(BriefFacts facts, RunContext context, string group, double priority)
    {
        try
        {
            var layout = new CodeLayout(facts.Project.Files, new WorkTree(facts.Project.Root, context));
            return Describe(facts, layout).ConvertAll(line => new BriefPart(group, line, priority, "`spec map`"));
        }
        catch (SpecException error) when (error.Code == GitProcess.FailureCode)
        {
            // The rest of a brief is still worth having.
            return
            [
                new BriefPart(group, "- Git could not list the code; `spec map` says why.", priority, "`spec map`"),
            ];
        }
    }

    private static List<string> Describe(BriefFacts facts, CodeLayout layout)
    {
        var named = facts.Tasks?.Open.SelectMany(task => task.Files).Distinct().ToList() ?? [];
        var related = BestMatches(
            [.. layout.Sources, .. layout.Tests],
            $"{facts.Subject} {string.Join(' ', named.Select(ProjectPath.NameOf))}"
        );
        var projects = (named.Count > 0 ? named : related).SelectMany(layout.ProjectsOf).Distinct().Take(MaxProjects);

        var lines = projects.Select(layout.Describe).ToList();
        if (related.Except(named).Any())
        {
            lines.Add($"- Files with related names: {string.Join(", ", related.Except(named))}");
        }

        return lines;
    }

    private static List<string> BestMatches(List<string> paths, string subject)
    {
        var scores = TextRanking.ScoreAll(paths.Select(path => Path.GetFileNameWithoutExtension(path)), subject);
        var matches = paths.Zip(scores).Where(each => each.Second > 0).OrderByDescending(each => each.Second);
        return [.. matches.Take(MaxFiles).Select(each => each.First)];
    }
}
