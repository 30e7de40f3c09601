using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Archives.Export;

/// <summary>Writes a project's books to a ZIP, one file at a time. The originals are only read.</summary>
internal sealed class ArchiveExporter(ProjectView project, RunContext context, ExportOptions options)
{
    private readonly PrivacyScanner privacy = new(UserFolder.Home(context));
    private readonly List<string> remarks = [];

    public ExportResult Run()
    {
        if (options.Parts.Except(ArchiveParts.All).FirstOrDefault() is { } unknown)
        {
            throw SpecException.Usage(
                $"There is no part '{unknown}'.",
                $"Name any of: {string.Join(", ", ArchiveParts.All)}."
            );
        }

        List<string> parts =
        [
            .. ArchiveParts.All.Where(part =>
                options.Parts.Contains(part)
                || (
                    part == ArchiveParts.Sources ? options.WithSources
                    : options.Template ? ArchiveParts.Template.Contains(part)
                    : options.Parts.Count == 0
                )
            ),
        ];
        var members = Members(parts);
        var target = options.Out
            ?? $"{AsciiText.Slug(project.State.ProjectName)}{(options.Template ? "-template" : "")}.spec.zip";
        RequireFree(target);
        var found = members.SelectMany(member => Content(member.Source).Found).ToList();
        if (found is [var first, ..] && !options.Sanitize)
        {
            var list = string.Concat(found.Take(30).Select(each => $"\n  {each.File}:{each.Line}: {each.Kind}"));
            throw SpecException.Refused(
                "private-data",
                $"The export would give away {Words.Count(found.Count, "private item")}:{list}",
                "Remove them, or add --sanitize, which redacts them in the archive alone.",
                first.File,
                first.Line
            );
        }

        if (!context.DryRun)
        {
            AtomicFile.Write(Path.GetFullPath(target, context.Directory), draft => Write(draft, parts, members));
        }

        context.Progress(null);
        return new(target, parts, members.ConvertAll(member => member.Name), found, [.. remarks.Distinct()]);
    }

    private List<(string Name, string Source)> Members(List<string> parts)
    {
        var (files, root) = (project.Files, project.Root);
        // agents.json describes the files of this checkout, and would be false in any other.
        var store = files
            .FilesUnder(root.SpecDir)
            .Select(path => (Name: path[(root.SpecDir.Length + 1)..], Source: path))
            .Where(file => file.Name != "agents.json" && !file.Name.EndsWith(".spec.zip", StringComparison.Ordinal))
            .ToList();
        var skills = options
            .SkillFolders.SelectMany(folder =>
                files.FilesUnder(folder).Select(path => (Name: path[(folder.Length + 1)..], Source: path))
            )
            .Where(file => !Skill.IsAsShipped(file.Name, files.TryReadText(file.Source) ?? ""))
            .DistinctBy(file => file.Name);
        List<(string Name, string Source)> chosen =
        [
            .. store
                .Where(file => parts.Contains(ArchiveParts.Of(file.Name)))
                .Select(file => (SpecArchive.SpecFolder + file.Name, file.Source)),
            .. (parts.Contains(ArchiveParts.Skills) ? skills : []).Select(file =>
                (SpecArchive.SkillsFolder + file.Name, file.Source)
            ),
        ];
        var strays = chosen.FindAll(file => !root.Contains(file.Source) || !ZipReader.IsSafe(file.Name));
        remarks.AddRange(
            strays.Select(file =>
                $"Left out {file.Source}: it leads out of the project, or its name is not valid on every system."
            )
        );
        remarks.AddRange(
            parts.Contains(ArchiveParts.Plan)
            && !parts.Contains(ArchiveParts.Sources)
            && store.Exists(file => ArchiveParts.Of(file.Name) == ArchiveParts.Sources)
                ? ["Left out the imported chats; --with-sources adds them."]
                : []
        );
        return chosen.Except(strays).ToList() is [_, ..] members
            ? members
            : throw SpecException.Refused(
                "nothing-to-export",
                $"This project has nothing in: {string.Join(", ", parts)}.",
                "Run `spec export` without --only."
            );
    }

    private void RequireFree(string target)
    {
        if (
            Path.GetFullPath(target, context.Directory) is var full
            && Path.Exists(full)
            && !(File.Exists(full) && InputFile.At(full, target) is { IsZip: true } file && IsExport(file))
        )
        {
            throw SpecException.Refused(
                "exists",
                "This exists, and is not an earlier export.",
                "Name another file with --out.",
                target
            );
        }

        static bool IsExport(InputFile file)
        {
            using var zip = new ZipReader(file);
            return SpecArchive.Is(zip);
        }
    }

    private (byte[] Bytes, List<PrivateDataHit> Found) Content(string path)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        context.Progress($"Exporting {path}");
        var bytes = project.Files.ReadBytes(path) ?? [];
        if (TextFile.TryDecode(path, bytes) is not { } file)
        {
            remarks.Add($"{path} is not text, so it was not scanned.");
            return (bytes, []);
        }

        var source = new SourceText(
            options.Template && path == project.Root.SpecPath(MemoryDocuments.ConsiderationsFileName)
                ? OnlyLessons(new(file))
                : file.Text
        );
        var found = privacy.Find(source.Value, Path.GetExtension(path) is ".json" or ".jsonl");
        return (
            (file with { Text = PrivacyScanner.Redact(source, found) }).Encode(),
            found.ConvertAll(each => new PrivateDataHit(path, source.LineAt(each.Start), each.Kind))
        );
    }

    // Concerns and what was resolved are this project's progress, not its know-how.
    private string OnlyLessons(MarkdownFile file)
    {
        var blank = new MarkdownFile(
            TextFile.New(
                file.Path,
                TemplateRenderer.Render(project.Files, $"defaults/{MemoryDocuments.ConsiderationsFileName}", [])
            )
        );
        return blank.Source.Apply(
            from topic in MemoryDocuments.Sections
            where topic.Parent == "Lessons Learned" && topic.Items(file).Count > 0
            select topic.Append(
                blank,
                string.Join('\n', topic.Items(file).Select(item => file.TextOf(item.Line, item.LastLine)))
            )
        );
    }

    private void Write(string target, List<string> parts, List<(string Name, string Source)> members)
    {
        using var zip = ZipFile.Open(target, ZipArchiveMode.Create);
        var listed = members.Select(member => (JsonNode)Add(zip, member.Name, Content(member.Source).Bytes)).ToArray();
        var name = new SourceText(project.State.ProjectName);
        Add(
            zip,
            SpecArchive.Manifest,
            Encoding.UTF8.GetBytes(
                JsonEditor.Format(
                    new JsonObject
                    {
                        ["format"] = SpecArchive.Format,
                        ["version"] = SpecArchive.Version,
                        ["tool"] = ToolInfo.Version,
                        ["project"] = PrivacyScanner.Redact(name, privacy.Find(name.Value, isJson: false)),
                        ["created"] = context.Today,
                        ["template"] = options.Template,
                        ["sanitized"] = options.Sanitize,
                        ["parts"] = JsonEditor.ArrayOf(parts),
                        ["files"] = new JsonArray(listed),
                    }
                ) + "\n"
            )
        );
    }

    private static JsonObject Add(ZipArchive zip, string name, byte[] bytes)
    {
        var entry = zip.CreateEntry(name);
        // One fixed time, so that the same books give the same archive.
        entry.LastWriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
        using var stream = entry.Open();
        stream.Write(bytes);
        return new()
        {
            ["path"] = name,
            ["size"] = bytes.Length,
            ["sha256"] = Hash.Of(bytes),
        };
    }
}
