using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>
/// The folder, outside the repository, that holds its scratch copy and the results of runs. It is locked while open,
/// and kept afterwards, so that the next build is an incremental one.
/// </summary>
internal sealed class CopyFolder : IDisposable
{
    private const string Variable = "SPEC_PROOF_DIR";
    private const string LockName = "spec-proof.lock";
    private const int MaxKept = 3;
    private const int KeyLength = 12;
    private static readonly TimeSpan MaxAge = TimeSpan.FromDays(7);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(250);

    private readonly FileStream lockFile;

    public CopyFolder(string repository, RunContext context)
    {
        var parent = CreateParent(repository, context);
        FullPath = Path.Combine(parent, Hash.Sha256(repository)[..KeyLength]);
        lockFile = WaitForLock(context);
        File.SetLastWriteTimeUtc(lockFile.SafeFileHandle, DateTime.UtcNow);
        Prune(parent);
    }

    public string FullPath { get; }

    /// <summary>The full path of a subfolder, which is made if need be.</summary>
    public string Subfolder(string name) => Directory.CreateDirectory(Path.Combine(FullPath, name)).FullName;

    public void Dispose() => lockFile.Dispose();

    private static string CreateParent(string repository, RunContext context)
    {
        var configured = context.GetVariable(Variable);
        var temporary = string.IsNullOrEmpty(configured)
            ? Path.GetTempPath()
            : Path.GetFullPath(configured, context.Directory);
        var real = SymbolicLinks.Resolve(Path.TrimEndingDirectorySeparator(temporary)) ?? temporary;
        var parent = new DirectoryInfo(Path.Combine(real, $"spec-proof-{AsciiText.Slugify(Environment.UserName)}"));

        // From inside the original, Node and MSBuild would find the original's files above them.
        if (new PathMap(repository, "").Contains(parent.FullName) || parent.LinkTarget is not null)
        {
            throw SpecException.Usage(
                $"The scratch copy cannot be made in {parent.FullName}, which is a link or is inside the repository.",
                $"Set {Variable} to a folder outside the repository."
            );
        }

        parent.Create();
        if (!OperatingSystem.IsWindows())
        {
            // The copy has the project's secrets. This also fails if another user made the folder.
            parent.UnixFileMode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
        }

        return parent.FullName;
    }

    private static FileStream? TryLock(string folder)
    {
        try
        {
            return new FileStream(
                Path.Combine(folder, LockName),
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None
            );
        }
        catch (IOException) when (File.Exists(Path.Combine(folder, LockName)))
        {
            return null;
        }
    }

    private static void Prune(string parent)
    {
        var locks = Directory.GetDirectories(parent).Select(folder => new FileInfo(Path.Combine(folder, LockName)));
        var newestFirst = locks.Where(file => file.Exists).OrderByDescending(file => file.LastWriteTimeUtc);
        foreach (var (index, file) in newestFirst.Index())
        {
            if (index >= MaxKept || DateTime.UtcNow - file.LastWriteTimeUtc > MaxAge)
            {
                TryDelete(file.DirectoryName ?? "");
            }
        }
    }

    private static void TryDelete(string folder)
    {
        try
        {
            using (var held = TryLock(folder))
            {
                if (held is null)
                {
                    return;
                }

                Array.ForEach(Directory.GetDirectories(folder), FileCopy.Remove);
            }

            FileCopy.Remove(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A build server still has a file open. The next proof tries again.
        }
    }

    private FileStream WaitForLock(RunContext context)
    {
        while (true)
        {
            Directory.CreateDirectory(FullPath);
            if (TryLock(FullPath) is { } held)
            {
                return held;
            }

            context.ReportProgress("Waiting for another proof of this repository");
            context.Cancellation.WaitHandle.WaitOne(RetryInterval);
            context.Cancellation.ThrowIfCancellationRequested();
        }
    }
}
