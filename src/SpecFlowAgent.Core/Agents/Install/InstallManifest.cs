using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Agents.Install.Content;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>The record in <c>agents.json</c> of what was installed.</summary>
/// <param name="Hosts">The hosts, in the order of <see cref="AgentHost.All"/>.</param>
/// <param name="HasMcp">Whether they also got the MCP server.</param>
/// <param name="Hashes">Everything as it was written, which is how a later run finds the user's edits.</param>
internal sealed record InstallManifest(List<AgentHost> Hosts, bool HasMcp, Dictionary<ContentKey, string> Hashes)
{
    public static InstallManifest Read(FileStore files)
    {
        var path = PathIn(files);
        var json = new JsonFile(
            files.Read(path) ?? TextFile.New(path, "{}"),
            fix: "Restore it from git, or delete it and run `spec agents install`."
        );
        var ids = json.GetStrings(json.Root["agents"]);
        var hasMcp = json.GetBool(json.Root["mcp"]) ?? false;
        var hashes = new Dictionary<ContentKey, string>();
        foreach (var member in json.GetMembers(json.Root["files"]))
        {
            hashes.Add(ContentKey.Parse(member.Name ?? ""), json.GetString(member) ?? "");
        }

        return new InstallManifest(AgentHost.All.FindAll(host => ids.Contains(host.Id)), hasMcp, hashes);
    }

    /// <summary>Writes the file, or deletes it when no host is left.</summary>
    public void Stage(FileStore files)
    {
        if (Hosts.Count == 0)
        {
            files.Delete(PathIn(files));
            return;
        }

        var hashes = new JsonObject();
        foreach (var (key, hash) in Hashes)
        {
            hashes[key.Text] = hash;
        }

        var editor = new JsonEditor(files, PathIn(files));
        editor.Set(["agents"], JsonEditor.ArrayOf(Hosts.Select(host => host.Id)));
        editor.Set(["mcp"], HasMcp);
        editor.Set(["files"], hashes);
    }

    private static string PathIn(FileStore files) => files.Root.SpecPath("agents.json");
}
