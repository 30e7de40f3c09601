using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Gates;

/// <summary>
/// The shell for a gate or a check. Only Windows has a choice, and there a wrong one could pass a failure.
/// </summary>
/// <param name="Kind">The shell.</param>
/// <param name="Obstacle">Why the command cannot be run as it is written, with the cure; null if it can.</param>
internal sealed record GateShell(ShellKind Kind, string? Obstacle = null)
{
    private const string HowToChoose = "Give the gate \"shell\": \"sh\" or \"cmd\" in config.json.";

    public static GateShell For(RunContext context, Gate gate) =>
        OperatingSystem.IsWindows() ? OnWindows(gate, ShellLocator.HasSh(context)) : new GateShell(ShellKind.Sh);

    /// <summary>
    /// A check goes to <c>sh</c> wherever there is one. A gate goes there only if it is written for it.
    /// </summary>
    public static GateShell OnWindows(Gate gate, bool hasSh)
    {
        if (gate.IsTaskCheck)
        {
            return hasSh ? InSh(gate) : InCmdInsteadOfSh(gate);
        }

        var looksPosix = ShellDialect.LooksPosix(gate.Run);
        if (gate.Shell is null && looksPosix && ShellDialect.LooksLikeCmd(gate.Run))
        {
            return new GateShell(
                ShellKind.Cmd,
                $"It has syntax of both sh and cmd, and either would misread it. {HowToChoose}"
            );
        }

        if (gate.Shell == ShellKind.Sh || (gate.Shell is null && looksPosix))
        {
            return hasSh ? InSh(gate) : InCmdInsteadOfSh(gate);
        }

        var hasLines = gate.Run.Contains('\n', StringComparison.Ordinal);
        return new GateShell(
            ShellKind.Cmd,
            hasLines ? "cmd would run only the first of its lines. Join them with &&." : null
        );
    }

    private static GateShell InSh(Gate gate)
    {
        const string Obstacle =
            "Git's sh would take the option of cmd for a path, and nothing would run. Write cmd //c.";
        return new GateShell(ShellKind.Sh, ShellDialect.CallsCmd(gate.Run) ? Obstacle : null);
    }

    private static GateShell InCmdInsteadOfSh(Gate gate)
    {
        if (ShellDialect.FindPosixSyntax(gate.Run) is not { } syntax)
        {
            return new GateShell(ShellKind.Cmd);
        }

        return new GateShell(
            ShellKind.Cmd,
            $"{MarkdownText.InlineCode(syntax)} is POSIX shell syntax, which cmd would misread, and there is no sh. "
                + "Install Git for Windows, which has one, or write the command with plain words, double quotes and &&."
        );
    }
}
