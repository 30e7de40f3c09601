using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Agents.Install.Hooks;

/// <summary>Answers Claude Code's and Cursor's hooks. It runs nothing that the repository defines.</summary>
internal static class HookHandler
{
    // Claude Code replaces a hook's output with a preview beyond 10,000 characters.
    private const int BriefTokenBudget = 1800;
    private const int MaxFindings = 15;

    public static HookReply Answer(RunContext context, string eventName, TextFile input)
    {
        var call = HookCall.Parse(input, context);
        var searchFrom = Path.GetDirectoryName(call.FilePath) ?? call.Directory;
        if (ProjectRoot.Find(context with { Directory = searchFrom }) is not { } root)
        {
            return HookReply.Empty;
        }

        var store = new ProjectStore(context, root);
        var path = call.FilePath is null ? "" : PathSpelling.Canonical(root, call.FilePath);

        // The hosts' own names for the events are taken too, such as PreToolUse.
        var normalizedName = eventName.Replace("-", "", StringComparison.Ordinal).ToLowerInvariant();
        return normalizedName switch
        {
            "sessionstart" => OnSessionStart(store, call),
            "preedit" or "pretooluse" => BeforeEdit(store, call, path),
            "postedit" or "posttooluse" or "afterfileedit" => AfterEdit(store, call, path),
            _ => throw SpecException.Usage(
                $"There is no hook '{eventName}'.",
                "Name one of: session-start, pre-edit, post-edit."
            ),
        };
    }

    private static HookReply OnSessionStart(ProjectStore store, HookCall call)
    {
        var brief = Brief.Build(store.Read(), store.Context, null, BriefTokenBudget);
        return call.ReplyWithContext("SessionStart", brief.Text);
    }

    /// <summary>Refuses an edit of the two files that only spec may write.</summary>
    private static HookReply BeforeEdit(ProjectStore store, HookCall call, string path)
    {
        if (!store.Root.IsInSpecDir(path) || call.ToolName == "Read")
        {
            return HookReply.Empty;
        }

        // A file that does not exist yet has no spelling on the disk to go by.
        var comparison = PathSpelling.IgnoresCase(store.Root)
            ? StringComparison.OrdinalIgnoreCase
            : StringComparison.Ordinal;
        var isEvidence = ProjectPath.NameOf(path).Equals("evidence.jsonl", comparison);
        var isProtected = isEvidence || path == store.Root.SpecPath("state.json");
        if (!isProtected)
        {
            return HookReply.Empty;
        }

        // If the project cannot be read, this throws and the edit goes through; otherwise nobody could fix the file.
        var project = store.Read();
        if (path == project.StatePath)
        {
            return call.Refuse(
                "Only spec edits state.json. "
                    + "Use `spec phase new`, `spec session start`, `spec session complete` or `spec check --fix`. "
                    + $"Next is `{NextSteps.For(project).Command}`."
            );
        }

        return call.Refuse(
            "Only spec writes evidence.jsonl. "
                + "Run `spec task done ID` or `spec validate`, which record what really ran."
        );
    }

    /// <summary>Tells the agent what <c>spec check</c> finds in the document that it has just edited.</summary>
    private static HookReply AfterEdit(ProjectStore store, HookCall call, string path)
    {
        if (!store.Root.IsInSpecDir(path) || path.StartsWith(store.Root.LocalDir, StringComparison.Ordinal))
        {
            return HookReply.Empty;
        }

        var findings = new FindingCollector(store.OpenBooksToCheck(), store.Context).Run(
            withSchemas: false,
            only: path
        );
        var lines = findings.Where(IsForAgent).Take(MaxFindings).Select(finding => $"{finding} {finding.Fix}");
        return call.ReplyWithContext("PostToolUse", string.Join('\n', lines));
    }

    // Totals are left to `session ready` and the task commands, so that the agent is never asked to count.
    private static bool IsForAgent(Finding finding) =>
        finding.Severity > Severity.Advice
        && finding.Code is not (FindingCodes.TotalTasksStale or FindingCodes.ProgressTableStale);
}
