using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Context;
using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Importing;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Sharing;

internal sealed record Exposure(string File, int Line, string Kind);

internal sealed record Exported(
    string File,
    List<string> Parts,
    List<string> Files,
    List<Exposure> Redacted,
    List<string> Remarks
);

/// <summary><c>SkillFolders</c> are the places where agents keep skills.</summary>
internal sealed record ExportOptions(
    string? Out,
    List<string> Parts,
    bool Template,
    bool Sanitize,
    bool WithSources,
    List<string> SkillFolders
);

/// <summary>Writes a project's books to a ZIP, one file at a time. The originals are only read.</summary>
internal sealed class Export(Project project, Surroundings world, ExportOptions options)
{
    private readonly Privacy privacy = new(UserFolder.Home(world));
    private readonly List<string> remarks = [];

    public Exported Run()
    {
        if (options.Parts.Except(Parts.All).FirstOrDefault() is { } unknown)
        {
            throw SpecException.Usage(
                $"There is no part '{unknown}'.",
                $"Name any of: {string.Join(", ", Parts.All)}."
            );
        }

        List<string> parts =
        [
            .. Parts.All.Where(part =>
                options.Parts.Contains(part)
                || (
                    part == Parts.Sources ? options.WithSources
                    : options.Template ? Parts.Template.Contains(part)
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

        if (!world.DryRun)
        {
            WholeFile.Write(Path.GetFullPath(target, world.Directory), draft => Write(draft, parts, members));
        }

        world.Progress(null);
        return new(target, parts, members.ConvertAll(member => member.Name), found, [.. remarks.Distinct()]);
    }

    private List<(string Name, string Source)> Members(List<string> parts)
    {
        var (files, root) = (project.Files, project.Root);
        // agents.json describes the files of this checkout, and would be false in any other.
        var books = files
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
            .. books
                .Where(file => parts.Contains(Parts.Of(file.Name)))
                .Select(file => (SpecArchive.BooksFolder + file.Name, file.Source)),
            .. (parts.Contains(Parts.Skills) ? skills : []).Select(file =>
                (SpecArchive.SkillsFolder + file.Name, file.Source)
            ),
        ];
        var strays = chosen.FindAll(file => !root.Holds(file.Source) || !Zip.IsSafe(file.Name));
        remarks.AddRange(
            strays.Select(file =>
                $"Left out {file.Source}: it leads out of the project, or its name is not valid on every system."
            )
        );
        remarks.AddRange(
            parts.Contains(Parts.Plan)
            && !parts.Contains(Parts.Sources)
            && books.Exists(file => Parts.Of(file.Name) == Parts.Sources)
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
            Path.GetFullPath(target, world.Directory) is var full
            && Path.Exists(full)
            && !(File.Exists(full) && ImportFile.At(full, target) is { IsZip: true } file && IsExport(file))
        )
        {
            throw SpecException.Refused(
                "exists",
                "This exists, and is not an earlier export.",
                "Name another file with --out.",
                target
            );
        }

        static bool IsExport(ImportFile file)
        {
            using var zip = new Zip(file);
            return SpecArchive.Is(zip);
        }
    }

    private (byte[] Bytes, List<Exposure> Found) Content(string path)
    {
        world.Cancellation.ThrowIfCancellationRequested();
        world.Progress($"Exporting {path}");
        var bytes = project.Files.ReadBytes(path) ?? [];
        if (TextFile.TryDecode(path, bytes) is not { } file)
        {
            remarks.Add($"{path} is not text, so it was not scanned.");
            return (bytes, []);
        }

        var source = new SourceText(
            options.Template && path == project.Root.Spec(Considerations.FileName) ? OnlyLessons(new(file)) : file.Text
        );
        var found = privacy.Find(source.Value, Path.GetExtension(path) is ".json" or ".jsonl");
        return (
            (file with { Text = Privacy.Redact(source, found) }).Encode(),
            found.ConvertAll(each => new Exposure(path, source.LineAt(each.Start), each.Kind))
        );
    }

    // Concerns and what was resolved are this project's progress, not its know-how.
    private string OnlyLessons(MarkdownFile file)
    {
        var blank = new MarkdownFile(
            TextFile.New(file.Path, Templates.Render(project.Files, $"defaults/{Considerations.FileName}", []))
        );
        return blank.Source.Apply(
            from topic in Considerations.Topics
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
                        ["tool"] = Tool.Version,
                        ["project"] = Privacy.Redact(name, privacy.Find(name.Value, isJson: false)),
                        ["created"] = world.Today,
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
