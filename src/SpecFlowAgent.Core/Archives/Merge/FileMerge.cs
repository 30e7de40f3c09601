using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Archives.Merge;

/// <summary>Merges one file of an archive: a list item by item, and anything else whole or not at all.</summary>
/// <param name="files">Where the edits are staged.</param>
/// <param name="result">Collects the conflicts, commands and new memory items.</param>
/// <param name="take">The ids of the conflicts in which the archive's side wins.</param>
/// <param name="projectBefore">The project before the merge; null if the archive starts it.</param>
/// <param name="isTemplate">Whether the archive was exported with <c>--template</c>.</param>
internal sealed class FileMerge(
    FileStore files,
    MergedArchive result,
    List<string> take,
    ProjectView? projectBefore,
    bool isTemplate
)
{
    private const string PrdName = "PRD/PRD.md";

    /// <summary>The files that start as a copy of a built-in default.</summary>
    private static readonly string[] FilesWithDefault =
    [
        PrdName,
        MemoryDocuments.ConsiderationsFileName,
        MemoryDocuments.SecurityFileName,
        MemoryFiles.FileName,
    ];

    public void Stage(MergeTarget target, byte[] theirs)
    {
        var withoutCommands = ExecutableContent.Strip(target.Path, theirs, result.Commands);
        var ours = files.ReadBytes(target.Path);

        // What an earlier import wrote without the commands is not the user's work either.
        var isUntouched = ours is null || HaveSameText(ours, withoutCommands) || IsAsShipped(target, ours);
        var incoming = result.CommandsAdopted ? theirs : withoutCommands;
        var isPresent = ours is not null && HaveSameText(ours, theirs);
        if (incoming is null || isPresent)
        {
            return;
        }

        if (isUntouched)
        {
            ReplaceUntouched(target, incoming);
        }
        else
        {
            MergeIntoEdited(target, incoming);
        }
    }

    /// <summary>Writes the archive's version of a file where that is allowed, and else records a conflict.</summary>
    /// <returns>Whether the project now has the archive's version.</returns>
    public bool TryReplace(string path, byte[] theirs, bool mayReplace)
    {
        var ours = files.ReadBytes(path);
        if (ours is not null && HaveSameText(ours, theirs))
        {
            return true;
        }

        if (ours is null || take.Contains(path) || mayReplace)
        {
            files.WriteBytes(path, theirs);
            return true;
        }

        var diff = UnifiedDiff.Render([new FileChange(path, ours, theirs)]);
        result.Conflicts.Add(new MergeConflict(path, diff));
        return false;
    }

    private static bool HoldsMemoryItems(MergeTarget target) =>
        target.SpecName is MemoryDocuments.ConsiderationsFileName or MemoryFiles.FileName;

    private static bool HaveSameText(byte[] left, byte[]? right) => ComparableText(left) == ComparableText(right);

    /// <summary>A file's text whatever its encoding and line ends; for one that is not text, its hash.</summary>
    private static string ComparableText(byte[]? bytes)
    {
        if (bytes is null)
        {
            return "";
        }

        var file = TextFile.TryDecode("", bytes);
        return file is null ? Hash.Sha256(bytes) : SourceText.ToLf(file.Text);
    }

    /// <summary>Whether a file still holds only what <c>spec</c> put there.</summary>
    private bool IsAsShipped(MergeTarget target, byte[] bytes)
    {
        var text = ComparableText(bytes);
        if (target.SkillName is { } skillName)
        {
            return Skill.IsAsShipped(skillName, text);
        }

        if (target.SpecName is not { } name || !FilesWithDefault.Contains(name))
        {
            return false;
        }

        var shipped = EmbeddedFiles.Read($"defaults/{ProjectPath.NameOf(target.Path)}");
        var belowTitle = text.Split('\n').Skip(1);
        return belowTitle.All(line => shipped.Contains(line, StringComparison.Ordinal) || IsProjectDescription(line));
    }

    private bool IsProjectDescription(string line) => line == projectBefore?.State.Description;

    private void ReplaceUntouched(MergeTarget target, byte[] incoming)
    {
        if (!HoldsMemoryItems(target))
        {
            TryReplace(target.Path, incoming, mayReplace: true);
            return;
        }

        var knownIds = new MemoryFiles(files).Read().Select(item => item.Id);
        TryReplace(target.Path, incoming, mayReplace: true);
        var itemsNow = new MemoryFiles(files).Read();
        result.Memory.AddRange(itemsNow.ExceptBy(knownIds, item => item.Id));
    }

    /// <summary>Merges into a file that the user has worked on.</summary>
    private void MergeIntoEdited(MergeTarget target, byte[] incoming)
    {
        if (target.SpecName == Backlog.FileName)
        {
            MergeBacklog(target.Path, incoming);
        }
        else if (target.SpecName == MemoryDocuments.ConventionsFileName)
        {
            MergeConventions(target.Path, incoming);
        }
        else if (HoldsMemoryItems(target))
        {
            MergeMemory(target.Path, incoming);
        }
        else
        {
            TryReplace(target.Path, incoming, mayReplace: false);
        }
    }

    private void MergeBacklog(string path, byte[] incoming)
    {
        var theirFiles = Overlay(path, incoming);

        // The whole text is searched, so that an item that was closed here stays closed.
        var ourText = files.Read(path)?.Text ?? "";
        foreach (var item in Backlog.Read(theirFiles).Items)
        {
            if (!ourText.Contains(item.Text, StringComparison.Ordinal))
            {
                Backlog.StageAdd(new ProjectView(files), item.Text);
            }
        }
    }

    private void MergeConventions(string path, byte[] incoming)
    {
        var theirFile = new MarkdownFile(TextFile.Decode(path, incoming));
        var sections = ConventionReader.Read(theirFile, "");

        // The title, the stack and the projects describe the other repository.
        var general = sections.Where(section => section.Heading is not ("" or "Stack" or "Projects"));
        ConventionsFile.Merge(files, general);
    }

    private void MergeMemory(string path, byte[] incoming)
    {
        var theirItems = new MemoryFiles(Overlay(path, incoming)).Read();
        var memoryMerge = new MemoryMerge(files, result, take, isTemplate);
        foreach (var item in theirItems.Where(item => item.File == path))
        {
            memoryMerge.Stage(item);
        }
    }

    /// <summary>Lays the archive's file over the project's, for the usual readers to see. It is never saved.</summary>
    private FileStore Overlay(string path, byte[] bytes)
    {
        var overlay = new FileStore(files.Root);
        overlay.WriteBytes(path, bytes);
        return overlay;
    }
}
