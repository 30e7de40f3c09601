using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>Checks that unfinished sessions wait only for sessions that exist, and not for each other.</summary>
internal static class PrerequisiteRules
{
    public static List<Finding> Check(ProjectView project)
    {
        var openStubs = project.Stubs.FindAll(stub => !project.IsSlotCompleted(stub.Id));
        var known = KnownSessions(project, openStubs);

        var findings = new List<Finding>();
        foreach (var stub in openStubs)
        {
            findings.AddRange(CheckAllKnown(stub.Id, stub.Path, stub.Prerequisites, known));
        }

        if (project.Current is { } current && current.ReadSpec() is { } spec)
        {
            var required = Prerequisite.In(spec, spec.FindSection("Required Sessions"));
            findings.AddRange(CheckAllKnown(current.Id, spec.Path, required, known));
        }

        findings.AddRange(CheckCycles(openStubs));
        return findings;
    }

    private static HashSet<SessionId> KnownSessions(ProjectView project, List<Stub> openStubs)
    {
        HashSet<SessionId> known =
        [
            .. project.AllStubs.Select(stub => stub.Id),
            .. project.Completed,
            .. project.LiveSessions.Select(session => session.Id),
            .. project.Stubs.SelectMany(stub => stub.FormerIds),
        ];
        if (project.Current is { } current)
        {
            known.Add(current.Id);
        }

        // A session whose stub is not written yet has no fixed name, so its number is enough.
        var required = openStubs.SelectMany(stub => stub.Prerequisites).Select(prerequisite => prerequisite.Id);
        known.UnionWith(required.Where(id => project.FindStub(id) is { IsWritten: false }));

        return known;
    }

    private static IEnumerable<Finding> CheckAllKnown(
        SessionId owner,
        string path,
        List<Prerequisite> prerequisites,
        HashSet<SessionId> known
    )
    {
        foreach (var unknown in prerequisites.Where(required => !known.Contains(required.Id)))
        {
            yield return new Finding(
                FindingCodes.UnknownPrerequisite,
                path,
                unknown.Line,
                $"The prerequisite {unknown.Id} is not a session of this project.",
                "Correct or delete the id; `spec analyze --sessions` lists the sessions."
            )
            {
                Session = owner,
            };
        }
    }

    private static IEnumerable<Finding> CheckCycles(List<Stub> openStubs)
    {
        var stubsById = openStubs.DistinctBy(stub => stub.Id).ToDictionary(stub => stub.Id.Text);
        var waitsFor = stubsById.Values.ToDictionary(stub => stub.Id.Text, RequiredIds);
        foreach (var cycle in CycleFinder.FindAll(waitsFor))
        {
            var firstStub = stubsById[cycle[0]];
            var firstLink = firstStub.Prerequisites.Find(required => required.Id.Text == cycle[1]);
            yield return new Finding(
                FindingCodes.DependencyCycle,
                firstStub.Path,
                firstLink?.Line ?? 1,
                $"These sessions wait for each other: {string.Join(" -> ", cycle)}.",
                "Delete one of the prerequisites."
            );
        }
    }

    private static List<string> RequiredIds(Stub stub) => stub.Prerequisites.ConvertAll(required => required.Id.Text);
}
