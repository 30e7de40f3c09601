using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>Finds the logs that an agent keeps of its work in this project, for <c>spec import --agent</c>.</summary>
internal static partial class AgentLogFinder
{
    private const int MaxLinesToScan = 200;

    public static string[] Agents => [.. ImportReaders.OfKind<AgentLogReader>().Select(reader => reader.AgentName)];

    /// <summary>The logs, newest first. There is at least one.</summary>
    /// <param name="agent">One of <see cref="Agents"/>.</param>
    /// <param name="root">The project.</param>
    /// <param name="context">For the home folder and the environment.</param>
    public static List<InputFile> Find(string agent, ProjectRoot root, RunContext context)
    {
        var reader = ImportReaders.OfKind<AgentLogReader>().First(each => each.AgentName == agent);
        var projectFolders = FoldersOf(root);
        var search = reader.SearchLogs(context, projectFolders);
        var logs = search.Paths.FindAll(path => IsOfProject(path, projectFolders));
        if (logs.Count == 0)
        {
            throw SpecException.Refused(
                "no-logs",
                $"No {agent} log of this project is in {search.Place}.",
                "If the log is elsewhere, name it: `spec import FILE`."
            );
        }

        var newestFirst = logs.OrderByDescending(File.GetLastWriteTimeUtc).ThenByDescending(path => path);
        return [.. newestFirst.Select(path => InputFile.FromPath(path, path))];
    }

    // Agents record the folder with its links resolved.
    private static List<string> FoldersOf(ProjectRoot root)
    {
        string[] folders = [root.Directory, root.ResolveForWrite("")];
        return [.. folders.Distinct()];
    }

    private static bool IsOfProject(string logPath, List<string> projectFolders)
    {
        var workingFolder = ReadWorkingFolder(RooLogReader.FindTaskInfo(logPath) ?? logPath);
        return workingFolder is not null && projectFolders.Exists(folder => IsWithin(workingFolder, folder));
    }

    private static string? ReadWorkingFolder(string path)
    {
        try
        {
            using var reader = new StreamReader(InputFile.FromPath(path, path).OpenUtf8());
            for (var line = 0; line < MaxLinesToScan; line++)
            {
                var match = WorkingFolder().Match(reader.ReadLine() ?? "");
                if (match.Success)
                {
                    return UnescapeJson(match.Groups["folder"].Value);
                }
            }

            return null;
        }
        catch (SpecException)
        {
            // A damaged log of some other project must not stop the search.
            return null;
        }
    }

    private static string? UnescapeJson(string text) => LooseJson.Parse($"\"{text}\"").Text();

    private static bool IsWithin(string path, string folder)
    {
        if (!Path.IsPathRooted(path))
        {
            return false;
        }

        var relative = Path.GetRelativePath(folder, path);
        return relative.Split('/', '\\')[0] != ".." && !Path.IsPathRooted(relative);
    }

    // As in "cwd": "/home/ann/shop", or "Current Working Directory (/home/ann/shop) Files".
    [GeneratedRegex(
        @"(?<!\\)""(cwd|workspace)""\s*:\s*""(?<folder>([^""\\]|\\.)*)"""
            + @"|Current Work(ing|space) Directory \((?<folder>[^""]+?)\) Files"
    )]
    private static partial Regex WorkingFolder();
}
