using SpecFlowAgent.Core.Processes;

namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>Makes links in the scratch copy.</summary>
internal static class Links
{
    public static void Create(RunContext context, string path, string target, bool isFolder)
    {
        if (!isFolder)
        {
            File.CreateSymbolicLink(path, target);
            return;
        }

        try
        {
            Directory.CreateSymbolicLink(path, target);
        }
        catch (IOException) when (OperatingSystem.IsWindows())
        {
            // A symbolic link needs a privilege there. A junction, which npm uses too, does not.
            var request = Shell.Command(
                context,
                "mklink /J \"%SPEC_LINK%\" \"%SPEC_TARGET%\"",
                AppContext.BaseDirectory
            );
            request.Variables["SPEC_LINK"] = path;
            request.Variables["SPEC_TARGET"] = target;
            if (ProcessRunner.Run(context, request) is not ProcessResult.Succeeded)
            {
                throw;
            }
        }
    }
}
