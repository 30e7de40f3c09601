using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Quick;

/// <summary>Writes what the agent is told at a quick task's current step, or once the task has ended.</summary>
internal static class QuickPromptBuilder
{
    public static QuickPrompt Build(ProjectStore store, ProjectView project, string name)
    {
        var track = project.QuickTrackNamed(name);
        if (!track.IsActive)
        {
            return new QuickPrompt(track.Name, track.Step, Output: null, ClosingText(project, track));
        }

        var output = QuickStepCheck.OutputPath(track);
        var model = new TemplateModel
        {
            ["name"] = track.Name,
            ["title"] = track.Title,
            ["folder"] = track.Folder,
            ["output"] = output,
        };
        var prompt = TemplateRenderer.Render(project.Files, $"prompts/quick/{track.Step}.md", model);
        if (track.Stage == QuickStage.Research)
        {
            var knowledge = KnowledgeBase.Read(project, store.OpenWorkTree());
            prompt += $"\n## Knowledge base\n\n{ListEntries(knowledge)}";
        }

        if (project.OpenWork.Count > 1 && track.Stage != QuickStage.Small)
        {
            prompt +=
                $"\nOther work is in progress, so name this task: `spec quick next {name} --done`. "
                + $"{QuickHints.AddOption(name)}\n";
        }

        return new QuickPrompt(track.Name, track.Step, output, prompt);
    }

    private static string ClosingText(ProjectView project, QuickTrack track)
    {
        if (track.Stage == QuickStage.Abandoned)
        {
            return $"'{track.Title}' is abandoned.\n";
        }

        var commitFormat = DefaultFiles.ReadOverrideOrBuiltIn(project.Files, "defaults/commit-message-format.md");
        return $"'{track.Title}' is done, and not committed. "
            + $"If the user wants a commit, run `spec quick done {track.Name} --commit`. "
            + $"To give your own message with `--message`, write it like this.\n\n{commitFormat}\n";
    }

    private static string ListEntries(KnowledgeBase knowledge)
    {
        if (knowledge.Entries.Count == 0)
        {
            return "It is empty.\n";
        }

        return SecretScanner.Redact(string.Concat(knowledge.Entries.Select(EntryLine)));
    }

    private static string EntryLine(KnowledgeEntry entry)
    {
        var warning = entry.IsStale ? "(STALE: its files changed) " : "";
        return $"- {warning}{entry.Text}\n";
    }
}
