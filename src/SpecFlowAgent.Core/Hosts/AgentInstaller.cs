using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Hosts;

internal sealed record HostStatus(string Id, string Name, bool Installed, string? Skills);

internal sealed record Installation(List<HostStatus> Agents, List<string> Remarks);

/// <summary>
/// Writes the skills where each host loads them. <c>agents.json</c> holds the hash of every file as it was written,
/// which is how a later run tells ours from one that the user has edited.
/// </summary>
internal sealed class AgentInstaller
{
    private readonly FileStore files;
    private readonly Dictionary<string, string> written;

    public AgentInstaller(FileStore files)
    {
        this.files = files;
        var manifest = new JsonFile(files.Read(ManifestPath) ?? TextFile.New(ManifestPath, "{}"), fix: "Restore it from git, or delete it and run `spec agents install`.");
        Installed = Host.All.FindAll(host => manifest.Strings(manifest.Root["agents"]).Contains(host.Id));
        written = manifest.Members(manifest.Root["files"]).ToDictionary(file => file.Name ?? "", file => manifest.String(file) ?? "");
    }

    public List<Host> Installed { get; }

    private string ManifestPath => files.Root.Spec("agents.json");

    public Installation List() => Describe(Installed, []);

    /// <summary>Makes the files those of exactly these hosts.</summary>
    public Installation Stage(IEnumerable<Host> chosen)
    {
        var hosts = Host.All.FindAll(chosen.Contains);
        var wanted = Folders(hosts).Values.Distinct().SelectMany(folder => Embedded.List("skills").Select(path => (Path: $"{folder}/{path}", Text: Embedded.Read($"skills/{path}")))).ToDictionary();
        var (hashes, remarks) = (new JsonObject(), new List<string>());
        foreach (var path in wanted.Keys.Union(written.Keys).Order(StringComparer.Ordinal))
        {
            var (text, now, was) = (wanted.GetValueOrDefault(path), files.Read(path) is { } file ? HashOf(file.Text) : null, written.GetValueOrDefault(path));
            var isOurs = now is null || now == was || (text is not null && now == HashOf(text));
            if (!isOurs)
            {
                remarks.Add(text is null ? $"Kept {path}, which you have edited, though spec no longer needs it." : $"Kept your version of {path}. To get spec's, delete it and run `spec agents install`.");
            }
            else if (text is null)
            {
                files.Delete(path);
            }
            else if (now != HashOf(text))
            {
                files.Write(path, text);
            }

            if (text is not null && (isOurs ? HashOf(text) : was) is { } hash)
            {
                hashes[path] = hash;
            }
        }

        if (hosts.Count > 0)
        {
            var manifest = new JsonEditor(files, ManifestPath);
            manifest.Set(["agents"], JsonEditor.ArrayOf(hosts.Select(host => host.Id)));
            manifest.Set(["files"], hashes);
        }
        else
        {
            files.Delete(ManifestPath);
        }

        return Describe(hosts, remarks);
    }

    private static Installation Describe(List<Host> hosts, List<string> remarks) =>
        new(Host.All.ConvertAll(host => new HostStatus(host.Id, host.Name, hosts.Contains(host), Folders(hosts).GetValueOrDefault(host))), remarks);

    /// <summary>A host that reads another's folder gets no copy of its own, or it would list each command twice.</summary>
    private static Dictionary<Host, string> Folders(List<Host> hosts)
    {
        var folders = new Dictionary<Host, string>();
        hosts.ForEach(host => folders[host] = Array.Find(host.SkillFolders, folders.ContainsValue) ?? host.SkillFolders[0]);
        return folders;
    }

    private static string HashOf(string text) => Hash.Of(SourceText.WithLf(text))[..16];
}
