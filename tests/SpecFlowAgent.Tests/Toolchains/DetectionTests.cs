namespace SpecFlowAgent.Tests.Toolchains;

public class DetectionTests
{
    private const string Library =
        "<Project Sdk=\"Microsoft.NET.Sdk\"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>";

    /// <summary>Writes files given as "path=text", separated by two semicolons.</summary>
    private static Sandbox With(Sandbox box, string files)
    {
        files
            .Split(";;")
            .Select(file => file.Split('=', 2))
            .ToList()
            .ForEach(file => box.Write(file[0], file.ElementAtOrDefault(1) ?? "{}"));
        return box;
    }

    [Theory]
    [InlineData("A.slnx=<Solution/>", "dotnet build|dotnet test")]
    [InlineData("src/My App.slnx=<Solution/>", "dotnet build \"src/My App.slnx\"|dotnet test \"src/My App.slnx\"")]
    [InlineData(
        "package.json={\"scripts\": {\"test\": \"jest\", \"lint\": \"eslint\", \"dev\": \"vite\"}};;pnpm-lock.yaml",
        "pnpm run lint|pnpm test"
    )]
    [InlineData("package.json={\"scripts\": {\"test\": \"echo \\\"Error: no test specified\\\" && exit 1\"}}", "")]
    [InlineData("pyproject.toml=[tool.pytest.ini_options];;uv.lock", "uv run pytest")]
    [InlineData("Cargo.toml=[package];;go.mod=module a", "cargo build|cargo test|go build ./...|go test -v ./...")]
    public void Init_detects_the_gates(string files, string commands)
    {
        using var box = With(new Sandbox(), files);

        box.Ok("init", "--agent", "roo");

        Assert.Equal(
            commands,
            string.Join('|', box.Json("gates", "list")["gates"].AsArray().Select(gate => gate["run"]))
        );
    }

    [Theory]
    [InlineData(
        "pnpm-workspace.yaml=packages:\n  - 'apps/*'\n  - '!apps/old';;apps/web/package.json;;apps/web/tsconfig.json;;apps/old/package.json;;apps/docs/a.md",
        "apps/web:TypeScript"
    )]
    [InlineData(
        "package.json={\"workspaces\": {\"packages\": [\"libs/**\", \"../x\"]}};;libs/a/b/package.json;;libs/a/b/node_modules/c/package.json",
        "libs/a/b:JavaScript"
    )]
    [InlineData("turbo.json;;packages/ui/package.json", "packages/ui:JavaScript")]
    [InlineData("nx.json;;apps/api/go.mod", "apps/api:Go")]
    [InlineData("lerna.json={\"packages\": [\"m/*\"]};;m/a/package.json", "m/a:JavaScript")]
    [InlineData("Cargo.toml=[workspace]\nmembers = [\n \"crates/*\", # all\n];;crates/a/Cargo.toml=", "crates/a:Rust")]
    [InlineData("go.work=go 1.22\nuse (\n ./a // one\n)\nuse ./b;;a/go.mod;;b/go.mod", "a:Go b:Go")]
    [InlineData(
        "A.slnx=<Solution><Project Path=\"a\\A.csproj\"/><Project Path=\"b/B.fsproj\"/></Solution>;;a/A.csproj;;b/B.fsproj",
        "a:C# b:F#"
    )]
    [InlineData(
        "A.slnx=<Solution><Project Path=\"a/A.csproj\"/><Project Path=\"t/A.Tests.csproj\"/></Solution>;;a/A.csproj;;t/A.Tests.csproj",
        ""
    )]
    public void Workspaces_are_detected_and_stay_unconfirmed(string files, string packages)
    {
        using var box = With(Sandbox.Planned(), files);

        var facts = box.Json("analyze");

        Assert.Null(facts["monorepo"]);
        Assert.Equal(
            packages,
            string.Join(
                ' ',
                facts["monorepo_detection"]
                    ["packages"]
                    .AsArray()
                    .Select(package => $"{package["path"]}:{package["stack_hint"]}")
            )
        );
    }

    [Theory]
    [InlineData(
        "package.json={ \"version\":\"1.2.9-rc.1\" };;package-lock.json={\"version\":\"1.2.9-rc.1\",\"packages\":{\"\":{\"version\":\"1.2.9-rc.1\"},\"x\":{\"version\":\"1.2.9-rc.1\" }}}",
        "1.2.9-rc.1",
        "1.2.10-rc.1",
        3
    )]
    [InlineData(
        "pyproject.toml=[tool.x]\r\nversion = \"0.1.0\" # not it\r\n[project]\r\nname = \"A_b\"\r\nversion = '0.1.0';;uv.lock=[[package]]\nname = \"a-b\"\nversion = \"0.1.0\"\n",
        "0.1.0",
        "0.1.1",
        2
    )]
    [InlineData(
        "Cargo.toml=[package]\nname = \"a\"\nversion = \"0.1.0\";;Cargo.lock=[[package]]\nname = \"a\"\nversion = \"0.1.0\"\n[[package]]\nname = \"b\"\nversion = \"0.1.0\"\n",
        "0.1.0",
        "0.1.1",
        2
    )]
    [InlineData("setup.py=setup(version=\"2.0\");;VERSION=2.0", "2.0", "2.0.1", 1)]
    [InlineData(
        "Directory.Build.props=<Project><!-- <Version>3.0.0</Version> --><PropertyGroup><VersionPrefix>3.0.0</VersionPrefix></PropertyGroup></Project>",
        "3.0.0",
        "3.0.1",
        1
    )]
    [InlineData(
        "a/A.csproj="
            + Library
            + ";;Directory.Build.props=<Project><Import Project=\"eng/v.props\"/><PropertyGroup><Version>$(Mine)-beta</Version></PropertyGroup></Project>;;eng/v.props=<Project>\r\n\t<PropertyGroup><Mine Condition=\"false\">4.0.0</Mine><Mine>4.0.0</Mine></PropertyGroup></Project>",
        "4.0.0",
        "4.0.1",
        1
    )]
    [InlineData(
        "a/A.csproj="
            + Library
            + ";;Directory.Build.props=<Project><PropertyGroup><Version>5.0.0</Version></PropertyGroup><ItemGroup><PackageReference Include=\"MinVer\"/></ItemGroup></Project>",
        "5.0.0",
        "5.0.1",
        0
    )]
    public void The_version_is_raised_where_it_is_defined_and_nowhere_else(
        string files,
        string from,
        string to,
        int places
    )
    {
        using var box = With(Sandbox.Planned(), files);
        var before = Code(box);

        box.Finish();

        Assert.Equal(places, Code(box).Split(to).Length - 1);
        Assert.Equal(before, Code(box).Replace(to, from));

        static string Code(Sandbox box) =>
            string.Concat(box.Contents().Where(file => file.Key[0] != '.').Select(file => file.Value));
    }

    [Fact]
    public void In_a_monorepo_everything_follows_the_sessions_package()
    {
        using var box = With(
                new Sandbox(),
                "package.json={\"version\": \"9.0.0\", \"workspaces\": [\"apps/*\"]};;apps/web/package.json={\"version\": \"1.0.0\"};;apps/api/package.json={\"version\": \"2.0.0\"}"
            )
            .WithGit();
        box.Ok("init", "--monorepo", "--agent", "roo");
        box.Ok("gates", "add", "web", "exit 1", "--package", "apps/web");
        box.Ok("gates", "add", "api", "exit 0", "--package", "apps/api");
        box.Input =
            """{"name": "A", "sessions": [{"title": "Page", "packages": ["web"]}, {"title": "Route", "packages": ["api"]}]}""";
        box.Ok("phase", "new", "--from", "-");

        box.Start("- [ ] T001 Add it (`src/route.js`)", "-C", "apps/api")
            .Write("apps/api/src/route.js", "")
            .Ok("task", "done", "T001");
        Assert.Equal("apps/api", (string)box.Json("prereqs")["package"]["registered"]["info"]);
        box.Ok("validate");
        var done = box.Json("session", "complete", "--commit");

        Assert.Equal(
            """[{"file":"apps/api/package.json","from":"2.0.0","to":"2.0.1"}]""",
            done["versions"].ToJsonString()
        );
        Assert.Equal("Route", (string)done["commit"]["subject"]);
        Assert.Contains("Complete phase00-session02-route (apps/api): Route", box.Git("log", "-1"));
        Assert.Contains(
            "\"id\": \"phase00-session02-route\",\n      \"package\": \"apps/api\"",
            box.Read(Sandbox.State)
        );
    }
}
