using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Mcp;

/// <summary>The project's documents, and the files that the skills link to, as MCP resources.</summary>
internal sealed class McpResources(RunContext context)
{
    public const string SkillsUri = "spec://skills";
    private const string ProjectUri = "spec://project";

    public ListResourcesResult List()
    {
        var resources = DocumentsByUri().Select(document => Describe(document.Key, document.Value));
        return new ListResourcesResult { Resources = [.. resources] };
    }

    public ReadResourceResult Read(string uri)
    {
        var contents = new TextResourceContents
        {
            Uri = uri,
            MimeType = MimeTypeOf(uri),
            Text = ReadText(uri),
        };
        return new ReadResourceResult { Contents = [contents] };
    }

    private static Resource Describe(string uri, string path) =>
        new()
        {
            Uri = uri,
            Name = path,
            MimeType = MimeTypeOf(path),
        };

    private static string MimeTypeOf(string path) =>
        path.EndsWith(".json", StringComparison.Ordinal) ? "application/json" : "text/markdown";

    private static string UriOf(ProjectRoot root, string path)
    {
        var segments = path[(root.SpecDir.Length + 1)..].Split('/').Select(Uri.EscapeDataString);
        return $"{ProjectUri}/{string.Join('/', segments)}";
    }

    private string ReadText(string uri)
    {
        if (EmbeddedFiles.List("skills").Find(path => uri == $"{SkillsUri}/{path}") is { } skillFile)
        {
            return EmbeddedFiles.Read($"skills/{skillFile}");
        }

        if (DocumentsByUri().TryGetValue(uri, out var document))
        {
            var file = new ProjectStore(context).OpenBooks().Read(document);
            return SecretScanner.Redact(file?.Text ?? "");
        }

        throw new McpProtocolException($"There is no resource {uri}.", McpErrorCode.ResourceNotFound);
    }

    /// <summary>Only what is listed here can be read, and a link out of the project is not listed.</summary>
    private Dictionary<string, string> DocumentsByUri()
    {
        if (ProjectRoot.Find(context) is not { } root)
        {
            return [];
        }

        return new FileStore(root)
            .FilesUnder(root.SpecDir)
            .Where(path => path.EndsWith(".md", StringComparison.Ordinal) || path == root.SpecPath("state.json"))
            .Where(root.Contains)
            .ToDictionary(path => UriOf(root, path));
    }
}
