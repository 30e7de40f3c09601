using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Run.Headless;

/// <summary>Makes <c>spec</c> start this very program for an agent, however it was installed.</summary>
internal static class SpecShim
{
    private const string AssemblyVariable = "SPEC_ASSEMBLY";

    /// <param name="local">Where the script goes.</param>
    /// <param name="variables">The agent's environment, which gets what the script needs.</param>
    /// <returns>The folder to put on the agent's PATH.</returns>
    public static string Prepare(LocalFiles local, Dictionary<string, string> variables)
    {
        var command = OwnCommand();

        // Every Windows shell and MCP host can start a real spec.exe, which is not true of any script.
        if (OperatingSystem.IsWindows() && command is [var executable])
        {
            return Path.GetDirectoryName(executable) ?? executable;
        }

        var script = local.PrepareForWrite("run/bin/spec");
        var shellCommand = string.Join(' ', command.Select(QuoteForSh));
        File.WriteAllText(script, $"#!/bin/sh\nexec {shellCommand} \"$@\"\n");
        if (OperatingSystem.IsWindows())
        {
            // cmd reads a batch file in the console's code page, so the path goes in a variable.
            variables[AssemblyVariable] = command[^1];
            File.WriteAllText(local.PrepareForWrite("run/bin/spec.cmd"), $"@dotnet \"%{AssemblyVariable}%\" %*\r\n");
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
