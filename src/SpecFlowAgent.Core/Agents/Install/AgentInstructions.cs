using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains;
using SpecFlowAgent.Core.Toolchains.CodeMap;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>The standing instructions that go into a host's <c>AGENTS.md</c>, <c>CLAUDE.md</c> or rule file.</summary>
internal static class AgentInstructions
{
    private const int MaxFrameworks = 8;
    private const int MaxManifestDepth = 5;
    private const int MaxQuestions = 10;
    private const string MethodologyPath = "defaults/methodology.md";

    public static string Render(FileStore files, RunContext context, string skillFolder)
    {
        var model = new TemplateModel
        {
            ["spec_dir"] = files.Root.SpecDir,
            ["skills"] = skillFolder,
            ["methodology"] = ReadMethodology(files, context),
            ["stack"] = DescribeStack(files),
            ["frameworks"] = DescribeFrameworks(files, context),
            ["constraints"] = ReadConstraints(files),
            ["questions"] = ReadOpenQuestions(files),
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

    private static List<string> DescribeFrameworks(FileStore files, RunContext context)
    {
        // Without git, since installing must work where that does not.
        var tree = new WorkTree(files.Root, context);
        var paths = Directory.Exists(files.Root.Directory) ? tree.FilesUnder("", MaxManifestDepth) : [];
        var projects = new ManifestReader(files).ReadAll([.. paths]);
        var frameworks = KnownFrameworks.UsedBy([.. projects.SelectMany(project => project.Dependencies).Distinct()]);
        return [.. frameworks.Take(MaxFrameworks).Select(framework => $"{framework.Name}: {framework.Conventions}")];
    }

    private static List<string> ReadOpenQuestions(FileStore files)
    {
        var prd = MarkdownFile.Read(files, files.Root.SpecPath("PRD/PRD.md"));
        if (prd?.FindSection("Open Questions") is not { } section)
        {
            return [];
        }

        var items = prd
            .ListItems.Where(item => item.Parent is null && section.Covers(item.Line))
            .Select(item => item.Text);
        var open = items.Where(text =>
            text.TrimEnd('.') != "None" && !text.StartsWith("[x]", StringComparison.OrdinalIgnoreCase)
        );
        return
        [
            .. open.Where(text => !text.Contains(TemplateRenderer.Placeholder, StringComparison.Ordinal))
                .Take(MaxQuestions),
        ];
    }
}
