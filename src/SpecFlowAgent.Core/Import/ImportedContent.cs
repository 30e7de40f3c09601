using SpecFlowAgent.Core.Findings.Rules;
using SpecFlowAgent.Core.Import.Plans;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import;

/// <summary>What another tool's files hold, in our terms. Unlike a chat, these were written to be followed, so they need no proposal.</summary>
internal sealed record ImportedContent(string Format)
{
    public List<Convention> Conventions { get; init; } = [];

    /// <summary>Each with a kind of memory, or "task" for the backlog.</summary>
    public List<(string Kind, string Text)> Items { get; init; } = [];

    public List<ForeignPlan> Plans { get; init; } = [];

    public List<string> Remarks { get; init; } = [];

    public ImportedFiles Stage(ProjectView project, RunContext context)
    {
        var tally = new Tally();
        Items.ForEach(item => tally.Keep(project, item.Kind, item.Text));
        var added = ConventionsFile.Merge(
            project.Files,
            Conventions.Select(part => new Convention(
                project.Title(SecretScanner.Redact(part.Heading)),
                SecretScanner.Redact(project.Config.WantsAscii ? AsciiText.Straighten(part.Text) : part.Text)
            ))
        );
        var (sessions, skipped) = PlanImport.Stage(project, context, Format, Plans);
        return new(
            Format,
            added,
            tally.Memory,
            tally.Backlog,
            sessions,
            [
                .. Remarks,
                .. skipped,
                .. added.Count == 0
                    ? []
                    : BudgetRules
                        .Of(project.Files, MemoryDocuments.ConventionsFileName)
                        .Select(finding => $"{finding} {finding.Fix}"),
            ]
        );
    }

    /// <summary>Stores items, redacted, and remembers which were new.</summary>
    internal sealed class Tally
    {
        public List<MemoryItem> Memory { get; } = [];

        public List<string> Backlog { get; } = [];

        public void Keep(ProjectView project, string kind, string text)
        {
            text = project.Prose(
                string.Concat(SecretScanner.Redact(text).Select(c => char.IsControl(c) && c != '\n' ? ' ' : c))
            );
            if (text.Length > 0 && kind == "task")
            {
                var before = Core.Memory.Backlog.Read(project).Items.Count;
                Backlog.AddRange(Core.Memory.Backlog.Add(project, text).Items.Count > before ? [text] : []);
            }
            else if (
                text.Length > 0
                && new MemoryFiles(project.Files).Add(kind, text, MemoryOperations.TagOf(project)) is (var item, true)
            )
            {
                Memory.Add(item);
            }
        }
    }
}
