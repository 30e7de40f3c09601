using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Agents.Run.Headless;

/// <summary>Follows the agent's output during one step, for what it is doing and what it was refused.</summary>
internal sealed partial class OutputWatcher(HeadlessAgent agent)
{
    private const int MaxActivityLength = 200;

    /// <summary>The last thing that the agent was seen to do or say.</summary>
    public string Activity { get; private set; } = "";

    public List<string> Denials { get; } = [];

    /// <summary>Whether a command that it ran was denied a local socket.</summary>
    public bool WasDeniedSockets { get; private set; }

    public void Read(string line)
    {
        var isJson = line.StartsWith('{');
        var json = isJson ? LooseJson.Parse(line) : default;
        WasDeniedSockets |= agent.ShowsDeniedSocket(json);
        var denials = agent.ReadDenials(line, json);
        Denials.AddRange(denials.Where(denial => denial.Length > 0 && !IsFromOurHook(denial)));

        var activity = isJson ? FindActivity(line) : line;
        if (activity.Length > 0)
        {
            Activity = Words.Truncate(activity, MaxActivityLength);
        }
    }

    // Our own hook refuses edits of these two, and tells the agent what to do instead.
    private static bool IsFromOurHook(string denial) =>
        denial.EndsWith("state.json", StringComparison.Ordinal)
        || denial.EndsWith("evidence.jsonl", StringComparison.Ordinal);

    private static string FindActivity(string jsonLine)
    {
        var match = ActivityMember().Match(jsonLine);
        if (!match.Success)
        {
            return "";
        }

        return LooseJson.Parse(match.Groups[1].Value).Text() ?? "";
    }

    // A member at any depth, such as "command":"dotnet test". The group is its value, quotes included.
    [GeneratedRegex("""(?:"command"|"file_path"|"text"):("(?:[^"\\]|\\.)*")""")]
    private static partial Regex ActivityMember();
}
