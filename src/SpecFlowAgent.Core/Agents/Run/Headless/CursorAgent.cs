using System.Text.Json;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Run.Headless;

/// <summary>Cursor, run as <c>cursor-agent -p</c>.</summary>
internal sealed class CursorAgent : HeadlessAgent
{
    private const string ConfigFolderVariable = "CURSOR_CONFIG_DIR";
    private const string ConfigCopyName = "run/cursor/cli-config.json";

    private const string DefaultConfig =
        """{ "version": 1, "editor": { "vimMode": false }, "permissions": { "allow": [], "deny": [] } }""";

    public override string Name => "cursor";

    public override string ProgramName => "cursor-agent";

    public override string[] HeadlessArguments => ["-p", "--trust", "--output-format", "stream-json"];

    public override string[] UnrestrictedArguments => ["--force"];

    /// <summary>Cursor takes permissions only from a file, so the run gets a copy of the user's.</summary>
    public override Dictionary<string, string> PrepareRestrictedVariables(
        List<string> commands,
        ProjectRoot root,
        RunContext context
    )
    {
        var local = new LocalFiles(root);
        var path = local.PathOf(ConfigCopyName);

        // The editor works on a FileStore; this one is never committed.
        var scratch = new FileStore(root);
        scratch.Write(path, ReadUserConfig(context));
        var editor = new JsonEditor(scratch, path);
        foreach (var program in ProgramsOf(commands))
        {
            editor.Append(["permissions", "allow"], $"Shell({program})");
        }

        var copy = local.PrepareForWrite(ConfigCopyName);
        File.WriteAllBytes(copy, scratch.ReadBytes(path) ?? []);
        return new Dictionary<string, string> { [ConfigFolderVariable] = Path.GetDirectoryName(copy) ?? copy };
    }

    public override IEnumerable<string> DescribeAllowed(List<string> commands) =>
        ProgramsOf(commands).Select(program => $"{program} ...");

    public override IEnumerable<string> ReadDenials(string line, JsonElement json)
    {
        var calls = json.Get("tool_call").Members();
        var rejected = calls.Where(call => call.Value.Get("result").Has("rejected"));
        return rejected.Select(call => call.Value.Get("args").Text("command") ?? call.Name);
    }

    // Cursor's rules name a program, not a command line.
    private static IEnumerable<string> ProgramsOf(List<string> commands) =>
        commands.Select(command => command.Split(' ')[0]).Distinct();

    private static string ReadUserConfig(RunContext context)
    {
        var folder = context.GetVariable(ConfigFolderVariable) ?? Path.Join(UserFolder.Home(context), ".cursor");
        var path = Path.Join(folder, "cli-config.json");
        return File.Exists(path) ? TextFile.Load(path, path).Text : DefaultConfig;
    }
}
