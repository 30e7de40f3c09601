namespace SpecFlowAgent.Core.Findings;

/// <summary>Every finding code, with its severity in a session that spec has run.</summary>
internal static class FindingCodes
{
    public static SortedDictionary<string, FindingDescriptor> All { get; } =
        new(StringComparer.Ordinal)
        {
            ["non-ascii"] = new(Severity.Warning, "A Markdown file holds a character above 127"),
            ["line-endings"] = new(
                Severity.Warning,
                "A byte-order mark, another encoding than UTF-8, or CR that git would commit"
            ),
            ["task-format"] = new(Severity.Error, "A line breaks the task grammar, so a task could go uncounted"),
            ["task-id-duplicate"] = new(Severity.Error, "Two tasks share an id"),
            ["task-session-mismatch"] = new(Severity.Error, "A task carries another session's tag"),
            ["too-many-tasks"] = new(Severity.Error, "A session has more than 25 tasks"),
            ["too-few-tasks"] = new(Severity.Advice, "The current session has fewer than 12 tasks"),
            ["task-vague"] = new(Severity.Advice, "An open task names no file, command or check"),
            ["total-tasks-stale"] = new(Severity.Error, "The Total Tasks line disagrees with the tasks"),
            ["progress-table-stale"] = new(Severity.Error, "The Progress Summary table disagrees with the tasks"),
            ["stub-status-stale"] = new(
                Severity.Error,
                "A status or count in a stub, spec, tracker or the PRD disagrees with state.json"
            ),
            ["completed-with-open-tasks"] = new(Severity.Error, "A completed session has open tasks, or none at all"),
            ["completed-without-validation"] = new(Severity.Error, "A completed session has no passing validation"),
            ["session-not-in-state"] = new(Severity.Error, "A session folder is neither current nor completed"),
            ["broken-link"] = new(Severity.Error, "State, PRD, tracker, stubs and folders do not point at each other"),
            ["unknown-prerequisite"] = new(
                Severity.Error,
                "A prerequisite or an After line names something that does not exist"
            ),
            ["unknown-requirement"] = new(Severity.Error, "A Covers line names a requirement that does not exist"),
            ["dependency-cycle"] = new(Severity.Error, "Sessions or tasks wait for each other"),
            ["size-budget"] = new(Severity.Warning, "A document that agents load is over its budget"),
            ["state-schema"] = new(Severity.Error, "state.json breaks its schema"),
            ["config-schema"] = new(Severity.Error, "config.json breaks its schema"),
            ["merge-conflict"] = new(Severity.Error, "A file holds git's conflict markers"),
            ["unreadable"] = new(Severity.Error, "A file is binary, damaged or past a limit"),
            ["tick-without-evidence"] = new(Severity.Error, "A box is ticked and no receipt stands behind it"),
            ["requirement-changed"] = new(
                Severity.Error,
                "A requirement changed after a task that covers it was ticked"
            ),
            ["secret"] = new(Severity.Error, "A file holds a key, token or password"),
        };
}
