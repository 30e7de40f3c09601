using System.Text.Json;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>The results of earlier runs in a scratch copy, by the contents that they ran on.</summary>
internal sealed class TrialCache(CopyFolder folder, Dictionary<string, string> workHashes)
{
    private const int MaxEntries = 40;

    // Installed packages and the machine are not part of the key, so a result is not trusted for long.
    private static readonly TimeSpan MaxAge = TimeSpan.FromHours(24);

    private readonly Dictionary<(Variant, TrialPlan), string> keys = [];
    private readonly string entries = folder.Subfolder("runs");

    public string KeyOf(Variant variant, TrialPlan plan, string project)
    {
        // The judges ask for the same run once for each test.
        if (!keys.TryGetValue((variant, plan), out var key))
        {
            key = ComputeKey(variant, plan, project);
            keys[(variant, plan)] = key;
        }

        return key;
    }

    private string ComputeKey(Variant variant, TrialPlan plan, string project)
    {
        var hashes = new Dictionary<string, string>(workHashes);
        foreach (var (path, version) in variant.Files)
        {
            if (version is not null)
            {
                hashes[path] = Hash.Sha256(version.Bytes);
            }
            else if (!hashes.Remove(path))
            {
                hashes[path] = "ignored, and left out";
            }
        }

        return Hash.Sha256($"{ToolInfo.Version}\n{project}\n{plan.Describe()}\n{WorkTree.ExactFingerprint(hashes)}");
    }

    public TrialResult? Load(string key)
    {
        var file = new FileInfo(Path.Combine(entries, key));
        if (!file.Exists || DateTime.UtcNow - file.LastWriteTimeUtc > MaxAge)
        {
            return null;
        }

        try
        {
            return JsonSerializer.Deserialize(File.ReadAllBytes(file.FullName), TrialJsonContext.Default.TrialResult);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public void Save(string key, TrialResult result)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(result, TrialJsonContext.Default.TrialResult);
        File.WriteAllBytes(Path.Combine(entries, key), json);
        var newestFirst = new DirectoryInfo(entries).GetFiles().OrderByDescending(file => file.LastWriteTimeUtc);
        foreach (var file in newestFirst.Skip(MaxEntries))
        {
            file.Delete();
        }
    }
}
