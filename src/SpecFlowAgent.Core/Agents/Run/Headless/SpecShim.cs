using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Run.Headless;

/// <summary>A script named <c>spec</c> that starts this very program, however it was installed.</summary>
internal static class SpecShim
{
    /// <returns>The script's folder, to put on the agent's PATH.</returns>
    public static string Write(LocalFiles local)
    {
        var command = OwnCommand();
        var script = local.PrepareForWrite("run/bin/spec");
        var shellCommand = string.Join(' ', command.Select(QuoteForSh));
        File.WriteAllText(script, $"#!/bin/sh\nexec {shellCommand} \"$@\"\n");
        if (OperatingSystem.IsWindows())
        {
            var batchCommand = string.Join(' ', command.Select(word => $"\"{word}\""));
            File.WriteAllText(local.PrepareForWrite("run/bin/spec.cmd"), $"@{batchCommand} %*\r\n");
        }
        else
        {
            File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        return Path.GetDirectoryName(script) ?? script;
    }

    private static string[] OwnCommand()
    {
        if (Environment.ProcessPath is { } processPath && Path.GetFileNameWithoutExtension(processPath) == "spec")
        {
            return [processPath];
        }

        var executable = Path.Join(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "spec.exe" : "spec");
        if (File.Exists(executable))
        {
            return [executable];
        }

        return ["dotnet", Path.Join(AppContext.BaseDirectory, "spec.dll")];
    }

    private static string QuoteForSh(string word)
    {
        var escaped = word.Replace("'", "'\\''", StringComparison.Ordinal);
        return $"'{escaped}'";
    }
}
