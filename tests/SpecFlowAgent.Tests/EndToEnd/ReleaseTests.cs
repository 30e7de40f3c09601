using System.Text.Json.Nodes;
using YamlDotNet.RepresentationModel;

namespace SpecFlowAgent.Tests.EndToEnd;

/// <summary>What can be tried of the release workflow without GitHub.</summary>
public class ReleaseTests
{
    private static readonly string Workflow = File.ReadAllText(
        Path.Combine(Places.Repository, ".github", "workflows", "release.yml")
    );

    private static string Step(string job, string name)
    {
        var yaml = new YamlStream();
        yaml.Load(new StringReader(Workflow));
        var steps = ((YamlSequenceNode)yaml.Documents[0].RootNode["jobs"][job]["steps"]).Cast<YamlMappingNode>();
        return (string)
            steps.Single(step => step.Children.TryGetValue("name", out var found) && (string)found == name)["run"];
    }

    [UnixFact]
    public void The_plugins_version_follows_the_tag()
    {
        const string Manifest = ".claude-plugin/plugin.json";
        using var box = new Sandbox()
            .Write(Manifest, File.ReadAllText(Path.Combine(Places.Repository, Manifest)))
            .WithGit();
        box.Git("clone", "-q", "--bare", ".", "../origin");
        box.Git("remote", "add", "origin", "../origin");

        foreach (var tag in (string[])["v9.8.7", "v9.8.7", "v9.10.0-rc.1", "v9.7.10"])
        {
            box.Variables["GITHUB_REF_NAME"] = tag;
            box.Exec("bash", "-eo", "pipefail", "-c", Step("plugin", "Give the plugin the tag's version")).Exits(0);
        }

        Assert.Equal(
            "9.8.7",
            (string)JsonNode.Parse(box.Git("-C", "../origin", "show", $"main:{Manifest}"))["version"]
        );
    }

    [Fact]
    public void Windows_gets_no_native_package_and_no_runner_is_retired()
    {
        Assert.DoesNotMatch(@"SpecPlatforms:.*win|rid: win|ubuntu-22\.04|\.store", Workflow);
        Assert.Contains("windows-latest, rid: any", Workflow);
    }
}
