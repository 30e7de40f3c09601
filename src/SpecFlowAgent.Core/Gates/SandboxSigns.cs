using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Gates;

/// <summary>Tells a failure that an agent's sandbox caused from one that the code did.</summary>
internal static partial class SandboxSigns
{
    public const string DeniedSocketHint =
        "A sandbox denied the local socket that the test run needs, so this is no fault of the code. "
        + "Under Codex, it is the user's choice to set sandbox_workspace_write.network_access=true.";

    public static bool ShowsDeniedSocket(IEnumerable<string> lines) => lines.Any(DeniedSocket().IsMatch);

    // "System.Net.Sockets.SocketException (13): Permission denied"
    [GeneratedRegex(@"SocketException \(\d+\): (Permission denied|Operation not permitted)")]
    private static partial Regex DeniedSocket();
}
