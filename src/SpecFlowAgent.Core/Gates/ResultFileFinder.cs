using System.IO.Enumeration;
using System.Text.RegularExpressions;
using Microsoft.Extensions.FileSystemGlobbing;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Gates;

/// <summary>
/// Finds the TRX and JUnit files that one run of a gate wrote. Create it before the run: older files do not count.
/// </summary>
internal sealed partial class ResultFileFinder(Gate gate, ProjectRoot root, string workingDirectory)
{
    private static readonly string[] FoldersWithoutResults = ["node_modules", "obj", "target", "__pycache__"];

    private readonly DateTime startTime = FileSystemTime();

    /// <summary>Marks the TRX files that spec asked for, and that the user would not expect.</summary>
    private readonly string ourPrefix = $"spec-{Guid.NewGuid():N}";

    /// <summary>
    /// The logger for <c>dotnet test</c>, with its semicolon escaped for MSBuild. It names no folder, since coverage
    /// and the user's own result files would follow it there.
    /// </summary>
    public string TrxLogger => $"trx%3BLogFilePrefix={ourPrefix}";

    /// <summary>The full paths of the result files.</summary>
    /// <param name="lines">What the gate printed.</param>
    public List<string> Find(List<string> lines)
    {
        string[] candidates = [.. OurFilesInProject(), .. NamedFiles(lines), .. ConfiguredFiles()];
        return [.. candidates.Where(WasWrittenByThisRun).DistinctBy(IdentityOf)];
    }

    /// <param name="found">What <see cref="Find"/> returned.</param>
    public void DeleteOurs(List<string> found)
    {
        foreach (var path in found.Where(path => IsOurs(Path.GetFileName(path))))
        {
            File.Delete(path);
            DeleteIfEmpty(Path.GetDirectoryName(path));
        }
    }

    /// <summary>File times are coarser than the clock, so the start is taken from a file too.</summary>
    private static DateTime FileSystemTime()
    {
        var folder = Directory.CreateTempSubdirectory("spec-");
        var time = folder.LastWriteTimeUtc;
        folder.Delete();
        return time;
    }

    private static void DeleteIfEmpty(string? folder)
    {
        try
        {
            if (
                folder is not null
                && Path.GetFileName(folder) == "TestResults"
                && !Directory.EnumerateFileSystemEntries(folder).Any()
            )
            {
                Directory.Delete(folder);
            }
        }
        catch (IOException)
        {
            // Another run has begun to use it.
        }
    }

    // A runner may report the real path of a file that the search reached through a link.
    private static string IdentityOf(string path) => SymbolicLinks.Resolve(path) ?? path;

    private static bool MayHoldResults(ref FileSystemEntry folder) =>
        !folder.FileName.StartsWith('.')
        && !folder.Attributes.HasFlag(FileAttributes.ReparsePoint)
        && !FoldersWithoutResults.Contains(folder.FileName.ToString());

    private bool IsOurs(ReadOnlySpan<char> fileName) => fileName.StartsWith(ourPrefix, StringComparison.Ordinal);

    /// <summary>A quiet run does not say where it wrote them.</summary>
    private FileSystemEnumerable<string> OurFilesInProject()
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.None };
        return new(root.Directory, (ref entry) => entry.ToFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) => IsOurs(entry.FileName),
            ShouldRecursePredicate = MayHoldResults,
        };
    }

    /// <summary>The files that the output or the command itself names.</summary>
    private IEnumerable<string> NamedFiles(List<string> lines)
    {
        var inOutput = lines.Select(line => FileInOutput().Match(line)).Where(match => match.Success);
        var inCommand = FileInCommand().Matches(gate.Run);
        var paths = inOutput.Concat(inCommand).Select(match => match.Groups["path"].Value);
        return paths
            .Where(path => !path.Contains('\0', StringComparison.Ordinal))
            .Select(path => Path.GetFullPath(path, workingDirectory));
    }

    /// <summary>The files that match the gate's <c>results</c> glob.</summary>
    private IEnumerable<string> ConfiguredFiles()
    {
        if (gate.Results is not { } glob)
        {
            return [];
        }

        return new Matcher().AddInclude(glob).GetResultsInFullPath(workingDirectory);
    }

    private bool WasWrittenByThisRun(string path) => File.Exists(path) && File.GetLastWriteTimeUtc(path) >= startTime;

    // How VSTest and Microsoft.Testing.Platform, pytest, and Vitest announce a result file.
    [GeneratedRegex(
        @"^(Results File: |\s+- )(?<path>.+\.(trx|xml|junit))$"
            + @"|generated xml file: (?<path>.+\.xml)"
            + @"|JUNIT report written to (?<path>.+\.xml)"
    )]
    private static partial Regex FileInOutput();

    // The path in "pytest --junitxml=out/results.xml"
    [GeneratedRegex(@"(?<path>[^\s=""'<>;]+\.(xml|trx))\b")]
    private static partial Regex FileInCommand();
}
