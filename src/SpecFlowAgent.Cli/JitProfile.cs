using System.Runtime;
using System.Runtime.CompilerServices;

namespace SpecFlowAgent.Cli;

/// <summary>
/// For the portable package: has a second core compile, ahead of need, the methods that the same verb used last time.
/// The runtime rewrites a profile in place, so each process works on a copy of its own.
/// </summary>
internal sealed class JitProfile(string shared, string own) : IDisposable
{
    /// <summary>Null in a native build, or where there is no cache folder to write to.</summary>
    public static JitProfile? Start(string[] args)
    {
        var cache =
            RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1
                ? Environment.GetFolderPath(
                    Environment.SpecialFolder.LocalApplicationData,
                    Environment.SpecialFolderOption.DoNotVerify
                )
                : "";
        if (
            cache.Length == 0
            || args is not [[>= 'a' and <= 'z', ..] verb, ..]
            || verb.AsSpan().ContainsAny("/\\. ")
            || verb is "run" or "mcp"
        )
        {
            return null;
        }

        try
        {
            var folder = Directory.CreateDirectory(Path.Join(cache, "spec", "jit")).FullName;
            var (shared, own) = (Path.Join(folder, verb), Path.Join(folder, $"{verb}.{Environment.ProcessId}"));
            if (File.Exists(shared))
            {
                File.Copy(shared, own, overwrite: true);
            }

            ProfileOptimization.SetProfileRoot(folder);
            ProfileOptimization.StartProfile(Path.GetFileName(own));
            return new(shared, own);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        try
        {
            ProfileOptimization.StartProfile(null);
            File.Move(own, shared, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next start is only slower.
        }
    }
}
