using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Archives.Merge;

/// <summary>Merges an archive into a project. Only what was never filled in is replaced unasked.</summary>
internal sealed class ArchiveMerge(
    FileStore files,
    SpecArchive archive,
    string skillFolder,
    List<string> take,
    bool withCommands
)
{
    private const string StateName = "state.json";

    private readonly MergedArchive result = new(SpecArchive.Format, [], [], [], [], withCommands, []);

    public MergedArchive Stage()
    {
        var theirState = archive.Contents.GetValueOrDefault(SpecArchive.SpecFolder + StateName);
        var ours = files.Exists(files.Root.SpecPath(StateName)) || theirState is null ? new ProjectView(files) : null;
        var isBlank = ours is null or { State: { Phases: [], Completed: [], CurrentSession: null } };
        // Sessions mean nothing without the state that lists them, so the plan comes whole or not at all.
        var takesPlan = theirState is not null && Merge(files.Root.SpecPath(StateName), theirState, isBlank);
        foreach (var (name, bytes) in archive.Contents)
        {
            var inBooks = name.StartsWith(SpecArchive.SpecFolder, StringComparison.Ordinal)
                ? name[SpecArchive.SpecFolder.Length..]
                : null;
            var path =
                inBooks is not null ? files.Root.SpecPath(inBooks)
                : name.StartsWith(SpecArchive.SkillsFolder, StringComparison.Ordinal)
                    ? $"{skillFolder}/{name[SpecArchive.SkillsFolder.Length..]}"
                : null;
            if (path is null || IsReserved(inBooks))
            {
                result.Remarks.Add($"Left out {name}, which has no place in a project.");
            }
            else if (
                inBooks is not (StateName or ConfigMerge.Name)
                && (takesPlan || inBooks is null || ArchiveParts.Of(inBooks) != ArchiveParts.Plan)
            )
            {
                MergeFile(path, inBooks, bytes, ours);
            }
        }

        new ConfigMerge(files, result, take).Stage(archive, takesPlan);
        result.Remarks.AddRange(
            theirState is null || takesPlan
                ? []
                : ["The archive's phases and sessions were left out, because this project has others."]
        );
        // Reading it all back refuses an archive whose books would not open.
        var merged = new ProjectView(files);
        _ = merged.Config;
        result.Remarks.AddRange(
            ours is not null && ours.State.ProjectName != merged.State.ProjectName
                ? [$"With the archive's plan, the project took its name too: {merged.State.ProjectName}."]
                : []
        );
        return result with { Written = [.. files.Changes.Select(change => change.Path)] };
    }

    // Other spellings of a name count too, since they are the same file on Windows and macOS.
    private static bool IsReserved(string? name) =>
        name is not (null or StateName or ConfigMerge.Name)
        && name.Split('/')[0].TrimEnd('.', ' ').ToLowerInvariant()
            is ".local"
                or "agents.json"
                or StateName
                or ConfigMerge.Name;

    private static string TextOf(byte[]? bytes) =>
        bytes is null ? ""
        : TextFile.TryDecode("", bytes) is { } file ? SourceText.WithLf(file.Text)
        : Hash.Of(bytes);

    private void MergeFile(string path, string? inBooks, byte[] bytes, ProjectView? ours)
    {
        var (disarmed, old) = (ExecutableContent.Without(path, bytes, result.Commands), files.ReadBytes(path));
        var isUntouched =
            old is null || TextOf(old) == TextOf(disarmed) || IsAsShipped(path, inBooks, TextOf(old), ours);
        if ((withCommands ? bytes : disarmed) is not { } wanted || (old is not null && TextOf(old) == TextOf(bytes)))
        {
            return;
        }

        if (
            isUntouched
            || inBooks
                is not (
                    MemoryDocuments.ConventionsFileName
                    or MemoryDocuments.ConsiderationsFileName
                    or MemoryFiles.FileName
                    or Backlog.FileName
                )
        )
        {
            var before = inBooks is MemoryDocuments.ConsiderationsFileName or MemoryFiles.FileName
                ? new MemoryFiles(files).Read()
                : null;
            Merge(path, wanted, isUntouched);
            result.Memory.AddRange(
                before is null
                    ? []
                    : new MemoryFiles(files).Read().ExceptBy(before.Select(item => item.Id), item => item.Id)
            );
            return;
        }

        // The archive's file is laid over the project's, where the usual readers can see it.
        var theirs = new FileStore(files.Root);
        theirs.WriteBytes(path, wanted);
        if (inBooks == Backlog.FileName)
        {
            var closed = files.Read(path)?.Text ?? "";
            Backlog
                .Read(theirs)
                .Items.FindAll(item => !closed.Contains(item.Text, StringComparison.Ordinal))
                .ForEach(item => Backlog.Add(new(files), item.Text));
        }
        else if (inBooks == MemoryDocuments.ConventionsFileName)
        {
            // The title, the stack and the projects describe the other repository.
            ConventionsFile.Merge(
                files,
                ConventionsFile
                    .In(new(TextFile.Decode(path, wanted)), "")
                    .Where(part => part.Heading is not ("" or "Stack" or "Projects"))
            );
        }
        else
        {
            new MemoryFiles(theirs).Read().FindAll(item => item.File == path).ForEach(MergeItem);
        }
    }

    /// <returns>Whether the project now has the archive's version.</returns>
    private bool Merge(string path, byte[] bytes, bool mayReplace)
    {
        var old = files.ReadBytes(path);
        if (old is not null && TextOf(old) == TextOf(bytes))
        {
            return true;
        }

        if (old is null || take.Contains(path) || mayReplace)
        {
            files.WriteBytes(path, bytes);
            return true;
        }

        result.Conflicts.Add(new(path, UnifiedDiff.Of([new(path, old, bytes)])));
        return false;
    }

    /// <summary>Whether a file still holds only what <c>spec</c> put there.</summary>
    private bool IsAsShipped(string path, string? inBooks, string text, ProjectView? ours)
    {
        if (inBooks is null)
        {
            return Skill.IsAsShipped(path[(skillFolder.Length + 1)..], text);
        }

        if (
            inBooks
            is not (
                "PRD/PRD.md"
                or MemoryDocuments.ConsiderationsFileName
                or MemoryDocuments.SecurityFileName
                or MemoryFiles.FileName
            )
        )
        {
            return false;
        }

        var shipped = EmbeddedFiles.Read($"defaults/{ProjectPath.NameOf(path)}");
        return text.Split('\n')
            .Skip(1)
            .All(line => shipped.Contains(line, StringComparison.Ordinal) || line == ours?.State.Description);
    }

    private void MergeItem(MemoryItem item)
    {
        var memory = new MemoryFiles(files);
        var (all, resolved) = (
            memory.Read(),
            MarkdownFile.Read(files, item.File) is { } file ? MemoryDocuments.Resolved(file)?.Rows ?? [] : []
        );
        var rival = all.Find(other => other.Id == item.Id)
            ?? all.Find(other => other.Kind == item.Kind && NameOf(other) is { } name && name == NameOf(item));
        if (
            (rival?.Id == item.Id && rival.Enabled == item.Enabled)
            || resolved.Exists(row => row.Count > 1 && MarkdownText.FromCell(row[1].Raw) == item.Text)
        )
        {
            return;
        }

        if (rival is not null && !take.Contains(item.Id))
        {
            result.Conflicts.Add(new(item.Id, $"-{Shown(rival)}\n+{Shown(item)}\n"));
            return;
        }

        if (rival is not null && rival.Id != item.Id)
        {
            memory.Resolve(rival, MemoryOperations.TagOf(new(files)), "Replaced by an import");
        }

        var added = memory
            .Add(
                item.Kind,
                item.Text,
                (archive.Template ? null : item.Tag) ?? MemoryOperations.TagOf(new(files)),
                item.Topic
            )
            .Item;
        memory.Enable(added, item.Enabled);
        result.Memory.Add(added with { Enabled = item.Enabled });

        static string? NameOf(MemoryItem each) =>
            each.Text.Split("**", 3) is ["", var name, _] ? name.TrimEnd(':') : null;
        static string Shown(MemoryItem each) =>
            $"{each.Kind}{(each.Enabled ? "" : ", off")}: {Words.OneLine(each.Text)}";
    }
}
