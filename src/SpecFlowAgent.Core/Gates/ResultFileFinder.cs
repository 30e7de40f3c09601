using System.Text.RegularExpressions;
using Microsoft.Extensions.FileSystemGlobbing;
using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Gates;

/// <summary>
/// Finds the TRX and JUnit files that one run of a gate wrote. Create it before the run: older files do not count.
/// </summary>
internal sealed partial class ResultFileFinder : IDisposable
{
    private readonly Gate gate;
    private readonly string workingDirectory;
    private readonly DateTime startTime;

    public ResultFileFinder(Gate gate, string workingDirectory)
    {
        this.gate = gate;
        this.workingDirectory = workingDirectory;
        TrxDirectory = Directory.CreateTempSubdirectory("spec-results-").FullName;

        // File times are coarser than the clock, so the start is taken from a file too.
        startTime = Directory.GetLastWriteTimeUtc(TrxDirectory);
    }

    /// <summary>A directory for <c>dotnet test</c> to write its results to, until this is disposed.</summary>
    public string TrxDirectory { get; }

    /// <summary>The full paths of the result files.</summary>
    /// <param name="lines">What the gate printed.</param>
    public List<string> Find(List<string> lines)
    {
        string[] candidates =
        [
            .. Directory.GetFiles(TrxDirectory, "*.trx"),
            .. NamedFiles(lines),
            .. ConfiguredFiles(),
        ];
        return [.. candidates.Where(WasWrittenByThisRun).Distinct()];
    }

    public void Dispose() => Directory.Delete(TrxDirectory, recursive: true);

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
        if (gate.Results is not { } glob || glob.Contains("..", StringComparison.Ordinal))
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
