using System.IO.Compression;
using System.Text.Json.Nodes;
using SpecFlowAgent.Core;

namespace SpecFlowAgent.Tests.EndToEnd;

/// <summary>The packages that CI has built, installed in each way that users can.</summary>
public sealed class PackageTests : IDisposable
{
    private readonly Sandbox box = new();

    public PackageTests()
    {
        box.Write(
            "nuget.config",
            $"<configuration><packageSources><clear/><add key=\"built\" value=\"{Places.Packages}\"/></packageSources></configuration>"
        );
        (
            box.Variables["NUGET_PACKAGES"],
            box.Variables["DOTNET_CLI_HOME"],
            box.Variables["DOTNET_GENERATE_ASPNET_CERTIFICATE"]
        ) = (box.Full("../cache"), box.Full("../home"), "false");
        box.Variables["PATH"] = string.Join(
            ':',
            box.Variables["PATH"].Split(':').Where(folder => !File.Exists(Path.Join(folder, "spec")))
        );
    }

    public void Dispose() => box.Dispose();

    [PackageFact]
    public void Skills_and_hooks_find_a_tool_from_a_manifest()
    {
        box.Exec("dotnet", "new", "tool-manifest").Exits(0);
        box.Exec("dotnet", "tool", "install", "SpecFlowAgent", "--prerelease").Exits(0);

        box.Exec("dotnet", "spec", "init", "--agent", "claude").Exits(0);

        FoundAs("dotnet tool run spec --");
    }

    [PackageFact]
    public void Skills_and_hooks_find_a_tool_that_dnx_runs()
    {
        box.Exec("dotnet", "dnx", "SpecFlowAgent", "--prerelease", "--yes", "--", "init", "--agent", "claude").Exits(0);

        FoundAs($"dotnet tool exec SpecFlowAgent@{ToolInfo.Version} --yes --");
    }

    [PackageFact]
    public void The_native_package_and_the_fallback_both_hold_the_readme_the_licence_and_a_working_helper()
    {
        box.Write(
                "App/App.csproj",
                "<Project Sdk=\"Microsoft.NET.Sdk\"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>"
            )
            .Ok("init", "--agent", "roo");
        foreach (var platform in (string[])["linux-x64", "any"])
        {
            ZipFile.ExtractToDirectory(
                Path.Combine(Places.Packages, $"SpecFlowAgent.{platform}.{ToolInfo.Version}.nupkg"),
                box.Full($"../{platform}")
            );
            Assert.True(box.Exists($"../{platform}/README.md") && box.Exists($"../{platform}/LICENSE"));
        }

        Assert.Empty(Directory.GetFiles(box.Full("../linux-x64"), "spec.dll", SearchOption.AllDirectories));
        box.Exec(
                "dotnet",
                Directory.GetFiles(box.Full("../any"), "spec.dll", SearchOption.AllDirectories).Single(),
                "projects",
                "--refresh"
            )
            .Exits(0, "net10.0");
        box.Exec(Places.Tool, "projects", "--refresh").Exits(0, "net10.0");
    }

    private void FoundAs(string launcher)
    {
        var hook = (string)
            JsonNode.Parse(box.Read(".claude/settings.json"))["hooks"]["SessionStart"][0]["hooks"][0]["command"];

        Assert.Equal($"{launcher} hook session-start", hook);
        Assert.Contains(
            "Brief for initspec",
            (string)box.Exec("sh", "-c", hook).Exits(0).Json["hookSpecificOutput"]["additionalContext"]
        );
        Assert.All([".claude/skills/implement/SKILL.md", "CLAUDE.md"], path =>
            Assert.Contains($"`{launcher}`", box.Read(path))
        );
    }
}
