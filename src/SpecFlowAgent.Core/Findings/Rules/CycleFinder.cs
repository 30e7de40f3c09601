namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>
/// Finds the sessions or tasks that wait for each other, by a depth-first search.
/// It uses no recursion, as a chain may be thousands long.
/// </summary>
internal static class CycleFinder
{
    /// <param name="waitsFor">For each id, the ids that it waits for. One that is not a key is passed over.</param>
    /// <returns>Each cycle, starting and ending with the same id.</returns>
    public static List<List<string>> FindAll(Dictionary<string, List<string>> waitsFor)
    {
        var cycles = new List<List<string>>();
        var finished = new HashSet<string>();
        foreach (var start in waitsFor.Keys)
        {
            if (!finished.Contains(start))
            {
                cycles.AddRange(SearchFrom(start, waitsFor, finished));
            }
        }

        return cycles;
    }

    private static List<List<string>> SearchFrom(
        string start,
        Dictionary<string, List<string>> waitsFor,
        HashSet<string> finished
    )
    {
        var cycles = new List<List<string>>();
        List<Step> path = [new Step(start, new Queue<string>(waitsFor[start]))];
        HashSet<string> idsOnPath = [start];
        while (path.Count > 0)
        {
            var current = path[^1];
            if (!current.Unvisited.TryDequeue(out var next))
            {
                finished.Add(current.Id);
                idsOnPath.Remove(current.Id);
                path.RemoveAt(path.Count - 1);
            }
            else if (idsOnPath.Contains(next))
            {
                var fromNext = path.Select(step => step.Id).SkipWhile(id => id != next);
                cycles.Add([.. fromNext, next]);
            }
            else if (!finished.Contains(next) && waitsFor.TryGetValue(next, out var dependencies))
            {
                idsOnPath.Add(next);
                path.Add(new Step(next, new Queue<string>(dependencies)));
            }
        }

        return cycles;
    }

    /// <summary>An id on the search path, and those of its dependencies that are still to be followed.</summary>
    private sealed record Step(string Id, Queue<string> Unvisited);
}
