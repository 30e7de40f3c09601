using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Projects;

namespace SpecFlowAgent.Core.Context;

internal static class Clipboard
{
    private static readonly (string Program, string Command)[] Tools =
    [
        ("pbcopy", "LANG=en_US.UTF-8 pbcopy"),
        ("wl-copy", "wl-copy >/dev/null 2>&1"),
        ("xclip", "xclip -selection clipboard >/dev/null 2>&1"),
        ("xsel", "xsel --clipboard --input >/dev/null 2>&1"),
        ("clip.exe", OperatingSystem.IsWindows() ? "chcp 65001 >nul & clip" : "iconv -t UTF-16LE | clip.exe"),
    ];

    /// <summary>False if no clipboard program took the text. It runs outside the project, where cmd could find a stranger's clip.exe.</summary>
    public static bool Copy(Surroundings world, string text) =>
        Tools.Any(tool =>
            Programs.Find(world, tool.Program) is not null
            && Shell
                .Run(
                    world,
                    new(tool.Command, AppContext.BaseDirectory, TimeSpan.FromSeconds(10))
                    {
                        Input = text,
                        Variables = new() { ["PATH"] = world.Variable("PATH") ?? "" },
                    }
                )
                .ExitCode == 0
        );
}
