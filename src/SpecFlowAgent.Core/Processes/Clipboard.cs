namespace SpecFlowAgent.Core.Processes;

/// <summary>Copies text with whichever clipboard program is installed.</summary>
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

    /// <returns>False if no clipboard program took the text.</returns>
    public static bool TryCopy(RunContext context, string text)
    {
        var installed = Tools.Where(tool => ProgramLocator.Find(context, tool.Program) is not null);
        return installed.Any(tool => TryCopyWith(context, tool.Command, text));
    }

    private static bool TryCopyWith(RunContext context, string command, string text)
    {
        // It runs outside the project, where cmd could find a stranger's clip.exe.
        var request = Shell.Command(context, command, AppContext.BaseDirectory) with
        {
            Input = text,
            TimeLimit = TimeSpan.FromSeconds(10),
            Variables = new() { ["PATH"] = context.GetVariable("PATH") ?? "" },
            // Nothing is captured, so a program that stays behind to hold the text is not waited for.
            OnLine = _ => { },
        };
        return ProcessRunner.Run(context, request) is ProcessResult.Succeeded;
    }
}
