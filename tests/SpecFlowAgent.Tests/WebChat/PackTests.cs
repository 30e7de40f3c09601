using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Tests.WebChat;

public class PackTests
{
    private static readonly string Key = "ghp_" + "Zq8vR2mK9xL4pT7wN1cB6hJ3fD5gS0aYeU2i";

    [Fact]
    public void Pack_leaves_out_ignored_files_binaries_and_secrets()
    {
        using var box = Sandbox
            .Planned()
            .Write(".gitignore", "src/ignored.txt\n")
            .Write(".specignore", "private/\n")
            .Write("src/ignored.txt", "x")
            .Write("src/private/a.txt", "x")
            .Write("src/a.bin", [1, 2, 0, 0, 5])
            .Write("src/a.md", $"```\n{Key}\n```\n");

        var packed = box.Json("-C", "src", "pack", "@.");

        Assert.Equal(
            ["src/a.bin binary", "src/a.md whole"],
            packed["files"].AsArray().Select(file => $"{file["path"]} {file["as"]}")
        );
        Assert.Contains("````md\n```\n[REDACTED]\n```\n````", (string)packed["parts"][0]);
        box.Run("pack", "@src/ignored.txt").Exits(2, "matches no file");
    }

    [Fact]
    public void Over_budget_long_files_become_skeletons_or_parts()
    {
        var body = string.Concat(Enumerable.Repeat("        work(1, 2, 3);\n", 200));
        using var box = Sandbox
            .Planned()
            .Write("a.cs", $"class A\n{{\n    public int Sum(int x)\n    {{\n{body}    }}\n}}\n")
            .Write("b.ts", $"export function sum(x: number): number {{\n{body}}}\n")
            .Write("c.py", $"def total(x,\n          y):\n{body}")
            .Write("d.txt", body);

        var text = box.Ok("pack", "@*.cs", "@b.ts", "@c.py", "@d.txt", "--budget", "500")
            .Exits(
                0,
                "public int Sum(int x) { ... }",
                "sum(x: number): number { ... }",
                "def total(x,\n          y):",
                "room: d.txt"
            )
            .Out;
        var parts = box.Json("pack", "@*.cs", "@b.ts", "@c.py", "@d.txt", "--budget", "1000", "--chunk")["parts"]
            .AsArray()
            .Select(part => (string)part)
            .ToList();

        Assert.InRange(TokenCounter.Count(text), 1, 500);
        Assert.All(parts, part => Assert.InRange(TokenCounter.Count(part), 1, 1000));
        Assert.Equal(800, string.Concat(parts).Split("work(1, 2, 3);").Length - 1);
    }
}
