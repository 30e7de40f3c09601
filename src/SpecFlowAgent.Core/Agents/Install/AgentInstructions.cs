using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>The standing instructions that go into a host's <c>AGENTS.md</c>, <c>CLAUDE.md</c> or rule file.</summary>
internal static class AgentInstructions
{
    private const string MethodologyPath = "defaults/methodology.md";

    public static string Render(FileStore files, RunContext context, string skillFolder)
    {
        var model = new TemplateModel
        {
            ["spec_dir"] = files.Root.SpecDir,
            ["skills"] = skillFolder,
            ["methodology"] = ReadMethodology(files, context),
            ["stack"] = DescribeStack(files),
            ["constraints"] = ReadConstraints(files),
        };
        return SecretScanner.Redact(TemplateRenderer.Render(files, "prompts/instructions.md", model));
    }

    /// <summary>The project's own, or else the user's, or else the built-in one.</summary>
    private static string ReadMethodology(FileStore files, RunContext context) =>
        DefaultFiles.ReadOverride(files, MethodologyPath)
        ?? DefaultFiles.ReadOverrideOrBuiltIn(new FileStore(UserFolder.Root(context)), MethodologyPath);

    private static string DescribeStack(FileStore files)
    {
        var atRoot = StackDetection.FindManifests(files, "").Select(found => found.Stack);
        var inPackages = WorkspaceDetection.Detect(files).Packages.Select(package => package.StackHint);
        return string.Join(", ", atRoot.Union(inPackages));
    }

    private static List<string> ReadConstraints(FileStore files)
    {
        var items = new MemoryFiles(files).Read();
        var constraints = items.Where(item => item is { Kind: MemoryKinds.Constraint, Enabled: true });
        return [.. constraints.Select(item => Words.ToSingleLine(item.Text))];
    }
}
