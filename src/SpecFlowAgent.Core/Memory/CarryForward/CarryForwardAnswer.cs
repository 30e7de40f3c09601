using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Memory.CarryForward;

/// <summary>
/// The agent's JSON answer on which items to resolve and which to add.
/// The same answer may be given twice, so whatever is already on record is passed over.
/// </summary>
internal sealed class CarryForwardAnswer
{
    private static readonly string[] FilesWithResolutions =
    [
        MemoryTrimmer.ArchiveName,
        MemoryDocuments.ConsiderationsFileName,
        MemoryFiles.FileName,
    ];

    private readonly FileStore files;
    private readonly MemoryFiles memory;
    private readonly JsonFile json;
    private readonly string tag;

    public CarryForwardAnswer(FileStore files, TextFile answer, int phase)
    {
        this.files = files;
        memory = new MemoryFiles(files);
        tag = MemoryItem.PhaseTag(phase);
        json = new JsonFile(
            answer,
            "carryforward-schema",
            "Correct it; `spec schema carryforward` prints what is allowed."
        );
        JsonSchemas.RequireValid("carryforward", json);
    }

    /// <returns>The items that were resolved.</returns>
    public List<MemoryItem> StageResolutions()
    {
        var resolved = new List<MemoryItem>();
        foreach (var entry in json.GetItems(json.Root["resolve"]))
        {
            var id = entry["id"]?.String ?? "";
            var resolution = entry["resolution"]?.String ?? "";
            if (IsAlreadyResolved(id, resolution))
            {
                continue;
            }

            var item = memory.Get(id);
            memory.Resolve(item, tag, resolution);
            resolved.Add(item);
        }

        return resolved;
    }

    /// <returns>The items that are new.</returns>
    public List<MemoryItem> StageAdditions()
    {
        var added = new List<MemoryItem>();
        foreach (var entry in json.GetItems(json.Root["add"]))
        {
            var text = entry["text"]?.String ?? "";
            var isArchived = FileContains(MemoryTrimmer.ArchiveName, $"[{tag}] {text}");
            if (isArchived)
            {
                continue;
            }

            var stored = memory.Add(entry["kind"]?.String ?? "", text, tag, entry["topic"]?.String);
            if (stored.IsNew)
            {
                added.Add(stored.Item);
            }
        }

        return added;
    }

    private bool IsAlreadyResolved(string id, string resolution)
    {
        var isOpen = memory.Read().Exists(item => item.Id == id);
        var cell = MarkdownText.EscapeCell(resolution);
        return !isOpen && FilesWithResolutions.Any(name => FileContains(name, cell));
    }

    private bool FileContains(string name, string text) =>
        files.Read(files.Root.SpecPath(name)) is { } file && file.Text.Contains(text, StringComparison.Ordinal);
}
