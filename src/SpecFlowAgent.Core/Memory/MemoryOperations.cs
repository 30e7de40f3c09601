using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Memory;

/// <summary>The memory commands, over the project's memory and the user's own. The user's works outside a project too.</summary>
internal sealed class MemoryOperations(RunContext context)
{
    private const int LongestPassage = 700;

    public static string TagOf(ProjectView project) => $"P{project.State.CurrentPhase ?? 0:00}";

    public static List<MemoryItem> OfUser(RunContext context) =>
        new MemoryFiles(new Transaction(UserFolder.Root(context), context).Open(), "user").Read();

    public MemoryListing List(string? kind, bool isUser) =>
        new([
            .. (isUser ? [] : new MemoryFiles(new ProjectStore(context).OpenFiles()).Read())
                .Concat(OfUser(context))
                .Where(item => kind is null || item.Kind == kind),
        ]);

    public MemoryListing Get(string id) =>
        new([
            Find(
                id.StartsWith('u') ? OfUser(context) : new MemoryFiles(new ProjectStore(context).OpenFiles()).Read(),
                id
            ),
        ]);

    /// <summary>Ranks memory, its archive, past sessions' notes and imported chats.</summary>
    public MemoryListing Search(string query, string? kind, bool isUser, int limit)
    {
        var candidates = List(null, isUser)
            .Items.Concat(isUser ? [] : Passages(new ProjectStore(context).Read()))
            .Where(item => kind is null || item.Kind == kind)
            .ToList();
        var scores = TextRanking.Scores(candidates.Select(item => item.Text), UserInput.RequireLine(query, "query"));
        return new([
            .. candidates
                .Zip(scores)
                .Where(hit => hit.Second > 0)
                .OrderByDescending(hit => hit.Second)
                .Take(limit)
                .Select(hit => hit.First),
        ]);
    }

    public WriteResult<MemoryChange> Add(string kind, string text, string? topic, bool isUser) =>
        Change("spec memory add", isUser, (memory, tag) =>
        {
            var (item, isNew) = memory.Add(kind, text, tag, topic);
            var undo = isUser ? "`spec undo --user`" : "`spec undo`";
            return new(
                item,
                isNew ? "added" : "known",
                SecretScanner.Find(text).Count > 0
                        ?
                        [
                            $"This looks like it holds a secret. Briefs redact it, but the file does not; {undo} takes it back.",
                        ]
                    : isUser && isNew ? [$"It holds for all your projects; {undo} takes it back."]
                    : []
            );
        });

    public WriteResult<MemoryChange> Enable(string id, bool isOn) =>
        Change($"spec memory {(isOn ? "on" : "off")}", id.StartsWith('u'), (memory, _) =>
        {
            memory.Enable(Find(memory, id), isOn);
            return new(Find(memory, id), isOn ? "on" : "off", []);
        });

    public WriteResult<MemoryChange> Resolve(string id, string? resolution) =>
        Change("spec memory resolve", id.StartsWith('u'), (memory, tag) =>
        {
            var item = Find(memory, id);
            memory.Resolve(item, tag, resolution ?? "Resolved");
            return new(item, "resolved", []);
        });

    public static MemoryItem Find(MemoryFiles memory, string id) => Find(memory.Read(), id);

    private static MemoryItem Find(List<MemoryItem> items, string id) =>
        items.Find(item => item.Id == id)
        ?? throw SpecException.Usage($"There is no open item '{id}'.", "Run `spec memory list` to see the ids.");

    /// <summary>A file's list items, table rows and paragraphs, as things to search.</summary>
    public static IEnumerable<(int Line, string Text)> Blocks(MarkdownFile file, int first = 1, int last = int.MaxValue)
    {
        var items = file.Items.ToLookup(item => item.Line);
        var (start, text) = (0, "");
        foreach (var line in file.VisibleLines(first, last).Append(0))
        {
            var content = line == 0 || file.KindOf(line) != LineKind.Paragraph ? "" : file.View.Line(line).Trim();
            if (text.Length > 0 && (content is "" or ['|', ..] || items.Contains(line) || text.Length > LongestPassage))
            {
                yield return (start, text);
                text = "";
            }

            start = text.Length == 0 ? line : start;
            text =
                $"{text} {(items.Contains(line) ? file.View.Value[items[line].First().Start..file.View.EndOf(line)] : content)}".Trim();
        }
    }

    private static IEnumerable<MemoryItem> Passages(ProjectView project)
    {
        var (files, root) = (project.Files, project.Root);
        IEnumerable<(string Kind, string Path)> sources =
        [
            ("archive", root.SpecPath(MemoryTrimmer.ArchiveName)),
            .. project.Sessions.SelectMany(session =>
                new[] { ("note", session.NotesPath), ("note", session.SummaryPath) }
            ),
            .. files
                .FilesUnder(root.SpecPath("sources"))
                .Where(path => path.EndsWith(".md", StringComparison.Ordinal))
                .Select(path => ("source", path)),
        ];
        var resolved =
            from name in new[] { MemoryDocuments.ConsiderationsFileName, MemoryFiles.FileName }
            let file = MarkdownFile.Read(files, root.SpecPath(name))
            where file is not null
            from row in MemoryDocuments.Resolved(file)?.Rows ?? []
            where row.Count > 1
            select Passage(
                "resolved",
                file.Path,
                row[0].Line,
                MarkdownText.FromCell(string.Join(": ", row.Skip(1).Select(cell => cell.Raw)))
            );
        return resolved.Concat(
            from source in sources
            let text = files.TryReadText(source.Path)
            where text is not null
            from block in Blocks(new(TextFile.New(source.Path, source.Kind == "source" ? Flattened(text) : text)))
            select Passage(source.Kind, source.Path, block.Line, block.Text)
        );

        // A chat's words may be anywhere, in code too, and nested to any depth.
        static string Flattened(string chat) =>
            string.Join(
                '\n',
                SourceText
                    .WithLf(chat)
                    .Split('\n')
                    .Select(line => line.StartsWith('>') ? line.TrimStart([.. "> \t#`~<-+*"]) : line)
            );
        static MemoryItem Passage(string kind, string path, int line, string text) =>
            new($"{path}:{line}", kind, text, false, "project", null, path, line);
    }

    private WriteResult<MemoryChange> Change(
        string label,
        bool isUser,
        Func<MemoryFiles, string, MemoryChange> change
    ) =>
        isUser
            ? new Transaction(UserFolder.Root(context), context).Run(label, files => change(new(files, "user"), "user"))
            : new ProjectStore(context).Write(label, project => change(new(project.Files), TagOf(project)));
}
