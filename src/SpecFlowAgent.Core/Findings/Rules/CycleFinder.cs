namespace SpecFlowAgent.Core.Findings.Rules;

internal static class CycleFinder
{
    /// <summary>Rings of things that wait for each other, each starting and ending with the same one. It uses no recursion, as a chain may be thousands long.</summary>
    public static List<List<string>> In(Dictionary<string, List<string>> waitsFor)
    {
        var rings = new List<List<string>>();
        var finished = new HashSet<string>();
        foreach (var start in waitsFor.Keys)
        {
            var path = new List<(string Node, int Next)> { (start, 0) };
            var onPath = new HashSet<string> { start };
            while (path is [.., var (node, next)])
            {
                if (finished.Contains(node) || waitsFor[node].ElementAtOrDefault(next) is not { } target)
                {
                    finished.Add(node);
                    onPath.Remove(node);
                    path.RemoveAt(path.Count - 1);
                    continue;
                }

                path[^1] = (node, next + 1);
                if (onPath.Contains(target))
                {
                    rings.Add([.. path.Select(step => step.Node).SkipWhile(step => step != target), target]);
                }
                else if (waitsFor.ContainsKey(target))
                {
                    onPath.Add(target);
                    path.Add((target, 0));
                }
            }
        }

        return rings;
    }
}
