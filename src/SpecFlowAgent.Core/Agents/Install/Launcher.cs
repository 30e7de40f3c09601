using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>How an agent or a hook starts spec in a project, given how it was installed.</summary>
internal static class Launcher
{
    private const string Package = "SpecFlowAgent";

    /// <summary>A manifest wins, since it pins the version for the whole team.</summary>
    public static string[] For(FileStore files, RunContext context) =>
        IsInManifest(files.Root.Directory) ? ["dotnet", "tool", "run", "spec", "--"]
        : IsRunByDnx(context) ? ["dotnet", "tool", "exec", $"{Package}@{ToolInfo.Version}", "--yes", "--"]
        : ["spec"];

    /// <summary>A folder with a <c>spec</c> that starts this very program, to put on a child's PATH.</summary>
    public static string Shim(LocalFiles local)
    {
        var own = Path.Join(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "spec.exe" : "spec");
        string[] words =
            Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "spec" ? [Environment.ProcessPath ?? own]
            : File.Exists(own) ? [own]
            : ["dotnet", Path.Join(AppContext.BaseDirectory, "spec.dll")];
        var script = local.Prepare("run/bin/spec");
        File.WriteAllText(
            script,
            $"#!/bin/sh\nexec {string.Join(' ', words.Select(word => $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'"))} \"$@\"\n"
        );
        if (OperatingSystem.IsWindows())
        {
            File.WriteAllText(
                local.Prepare("run/bin/spec.cmd"),
                $"@{string.Join(' ', words.Select(word => $"\"{word}\""))} %*\r\n"
            );
        }
        else
        {
            File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        return Path.GetDirectoryName(script) ?? script;
    }

    private static bool IsInManifest(string? folder) =>
        folder is not null
        && (
            IsInManifest(Path.GetDirectoryName(folder))
            || Array.Exists([".config/dotnet-tools.json", "dotnet-tools.json"], name =>
                JsonFile
                    .TryRead(new(new(folder, "")), name)
                    ?.Root["tools"]
                    ?.Children.Exists(tool => Package.Equals(tool.Name, StringComparison.OrdinalIgnoreCase)) == true
            )
        );

    // dnx runs a tool straight from the package cache; an installed one lives in a .store folder.
    private static bool IsRunByDnx(RunContext context) =>
        ProgramLocator.Find(context, "spec") is null
        && AppContext.BaseDirectory.Split('/', '\\') is var parts
        && !parts.Contains(".store")
        && parts.Contains("tools")
        && parts.Any(part => part.StartsWith("specflowagent", StringComparison.Ordinal));
}
