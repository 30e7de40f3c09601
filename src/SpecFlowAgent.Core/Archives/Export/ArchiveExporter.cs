using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Archives.Export;

/// <summary>
/// Writes a project's spec folder and skills to a ZIP. The originals are only read, and one at a time: once to look
/// for private data, and again to write them.
/// </summary>
internal sealed class ArchiveExporter(ProjectView project, RunContext context, ExportOptions options)
{
    private const int MaxListedHits = 30;

    /// <summary>One fixed time, so that the same files give the same archive.</summary>
    private static readonly DateTimeOffset EntryTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly PrivacyScanner privacy = new(UserFolder.Home(context));
    private readonly List<string> remarks = [];

    public ExportResult Run()
    {
        var selection = ExportSelection.Choose(project.Files, options);
        remarks.AddRange(selection.Remarks);

        var target = options.OutputPath ?? DefaultFileName();
        var fullPath = Path.GetFullPath(target, context.Directory);
        RequireFreeOrEarlierExport(fullPath, target);

        var hits = FindPrivateData(selection.Entries);
        if (hits.Count > 0 && !options.Sanitize)
        {
            throw PrivateDataError(hits);
        }

        if (!context.DryRun)
        {
            AtomicFile.Write(fullPath, draft => WriteZip(draft, selection));
        }

        context.ReportProgress(null);
        var names = selection.Entries.ConvertAll(entry => entry.Name);
        return new ExportResult(target, selection.Parts, names, hits, [.. remarks.Distinct()]);
    }

    private static void RequireFreeOrEarlierExport(string fullPath, string target)
    {
        if (Path.Exists(fullPath) && !IsExport(fullPath, target))
        {
            throw SpecException.Refused(
                "exists",
                "This exists, and is not an earlier export.",
                "Name another file with --out.",
                target
            );
        }
    }

    private static bool IsExport(string fullPath, string name)
    {
        if (!File.Exists(fullPath))
        {
            return false;
        }

        var file = InputFile.FromPath(fullPath, name);
        if (!file.IsZip)
        {
            return false;
        }

        using var zip = new ZipReader(file);
        return SpecArchive.IsArchive(zip);
    }

    private static SpecException PrivateDataError(List<PrivateDataHit> hits)
    {
        var count = Words.Quantity(hits.Count, "private item");
        var lines = hits.Take(MaxListedHits).Select(hit => $"\n  {hit.File}:{hit.Line}: {hit.Kind}");
        return SpecException.Refused(
            "private-data",
            $"The export would give away {count}:{string.Concat(lines)}",
            "Remove them, or add --sanitize, which redacts them in the archive alone.",
            hits[0].File,
            hits[0].Line
        );
    }

    private static void AddEntry(ZipArchive zip, string name, byte[] bytes)
    {
        var entry = zip.CreateEntry(name);
        entry.LastWriteTime = EntryTime;
        using var stream = entry.Open();
        stream.Write(bytes);
    }

    private static JsonObject ManifestEntry(string name, byte[] bytes) =>
        new()
        {
            ["path"] = name,
            ["size"] = bytes.Length,
            ["sha256"] = Hash.Sha256(bytes),
        };

    private string DefaultFileName()
    {
        var suffix = options.IsTemplate ? "-template" : "";
        return AsciiText.Slugify(project.State.ProjectName) + suffix + ExportSelection.ArchiveExtension;
    }

    private List<PrivateDataHit> FindPrivateData(List<ExportEntry> entries)
    {
        var hits = new List<PrivateDataHit>();
        foreach (var entry in entries)
        {
            hits.AddRange(ReadContent(entry.SourcePath).Redacted);
        }

        return hits;
    }

    private ExportContent ReadContent(string path)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        context.ReportProgress($"Exporting {path}");
        var bytes = project.Files.ReadBytes(path) ?? [];
        if (TextFile.TryDecode(path, bytes) is not { } file)
        {
            remarks.Add($"{path} is not text, so it was not scanned.");
            return new ExportContent(bytes, Redacted: []);
        }

        var source = new SourceText(TextToExport(path, file));
        var isJson = Path.GetExtension(path) is ".json" or ".jsonl";
        var found = privacy.Find(source.Value, isJson);
        var redactedFile = file with { Text = PrivacyScanner.Redact(source, found) };
        var hits = found.ConvertAll(secret => new PrivateDataHit(path, source.LineNumberAt(secret.Start), secret.Kind));
        return new ExportContent(redactedFile.Encode(), hits);
    }

    private string TextToExport(string path, TextFile file)
    {
        if (options.IsTemplate && path == project.Root.SpecPath(MemoryDocuments.ConsiderationsFileName))
        {
            return LessonsTemplate.Render(project.Files, new MarkdownFile(file));
        }

        return file.Text;
    }

    private void WriteZip(string path, ExportSelection selection)
    {
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        var listedFiles = new List<JsonNode>();
        foreach (var entry in selection.Entries)
        {
            var bytes = ReadContent(entry.SourcePath).Bytes;
            AddEntry(zip, entry.Name, bytes);
            listedFiles.Add(ManifestEntry(entry.Name, bytes));
        }

        var manifest = JsonFormatter.Format(BuildManifest(selection.Parts, listedFiles)) + "\n";
        AddEntry(zip, SpecArchive.ManifestName, Encoding.UTF8.GetBytes(manifest));
    }

    private JsonObject BuildManifest(List<string> parts, List<JsonNode> listedFiles)
    {
        var projectName = new SourceText(project.State.ProjectName);
        var foundInName = privacy.Find(projectName.Value, isJson: false);
        return new JsonObject
        {
            ["format"] = SpecArchive.Format,
            ["version"] = SpecArchive.Version,
            ["tool"] = ToolInfo.Version,
            ["project"] = PrivacyScanner.Redact(projectName, foundInName),
            ["created"] = context.Today,
            ["template"] = options.IsTemplate,
            ["sanitized"] = options.Sanitize,
            ["parts"] = JsonEditor.ArrayOf(parts),
            ["files"] = new JsonArray([.. listedFiles]),
        };
    }
}
