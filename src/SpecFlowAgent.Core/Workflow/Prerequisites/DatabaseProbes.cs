using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Workflow.Prerequisites;

/// <summary>Which database and migration tool a project uses. It connects to nothing.</summary>
/// <param name="store">The project.</param>
/// <param name="files">Its files.</param>
/// <param name="dotnet">Knows its .NET projects and local tools.</param>
/// <param name="folders">Where to look: a package, the root (empty), or a package and then the root.</param>
internal sealed class DatabaseProbes(ProjectStore store, FileStore files, DotNetProbes dotnet, string[] folders)
{
    // EF Core names a migration's file like "20240131120000_Initial.cs".
    private const int MigrationTimestampLength = 14;

    private static readonly MigrationTool[] MigrationTools =
    [
        new("prisma", "prisma", ["prisma/schema.prisma"]),
        new("drizzle", "drizzle-kit", ["drizzle.config.ts", "drizzle.config.js"]),
        new("alembic", "alembic", ["alembic.ini"]),
        new("knex", "knex", ["knexfile.js", "knexfile.ts"]),
        new("diesel", "diesel", ["diesel.toml"]),
        new("sqlc", "sqlc", ["sqlc.yaml", "sqlc.yml", "sqlc.json"]),
    ];

    private static readonly (string Keyword, string Engine)[] Engines =
    [
        ("postgres", "PostgreSQL"),
        ("mysql", "MySQL"),
        ("mariadb", "MySQL"),
        ("mongodb", "MongoDB"),
        ("sqlserver", "SQL Server"),
        ("mssql", "SQL Server"),
        ("sqlite", "SQLite"),
    ];

    private static readonly string[] SettingsFiles =
    [
        ".env",
        ".env.example",
        "compose.yaml",
        "compose.yml",
        "docker-compose.yml",
        "docker-compose.yaml",
    ];

    private static readonly string[] SeedScripts =
    [
        "scripts/seed.ts",
        "scripts/seed.js",
        "scripts/seed.py",
        "prisma/seed.ts",
        "prisma/seed.js",
        "cmd/seed/main.go",
    ];

    /// <summary>The .NET projects of the first folder.</summary>
    private List<EvaluatedProject> Projects =>
        dotnet.Projects.FindAll(project => folders[0].Length == 0 || ProjectPath.IsIn(folders[0], project.Path));

    /// <summary>The probes by name; none where nothing points to a database.</summary>
    public Dictionary<string, Probe> Run()
    {
        var tool = MigrationTools.FirstOrDefault(known => FindFile(known.ConfigFiles) is not null);
        var efPackages = EntityFrameworkPackages();
        var usesEntityFramework = efPackages.Count > 0;
        var toolName = usesEntityFramework ? "ef-core" : tool?.Name;

        List<string> clues = [.. efPackages, .. ReadSettings(tool)];
        var engine = clues.Select(FindEngineIn).FirstOrDefault(found => found is not null);
        var hasDatabaseUrl = clues.Exists(clue => clue.Contains("DATABASE_URL", StringComparison.Ordinal));
        if (engine is null && toolName is null && !hasDatabaseUrl)
        {
            return [];
        }

        var probes = new Dictionary<string, Probe>
        {
            ["type"] = Probe.Pass(engine ?? "unknown"),
            ["migration_tool"] = Probe.PassOr(toolName, Probe.Warn("no migration tool detected")),
        };
        if (usesEntityFramework)
        {
            probes["tool_available"] = ProbeEntityFrameworkTool();
            probes["migrations"] = ProbeEntityFrameworkMigrations();
        }
        else if (tool is not null)
        {
            probes["tool_available"] = ProbeProgram(tool.Program);
        }

        probes["seed_script"] = Probe.PassOr(FindFile(SeedScripts), Probe.Warn("no seed script found"));
        return probes;
    }

    private List<string> EntityFrameworkPackages()
    {
        var names = Projects.SelectMany(project => project.Packages).Select(package => package.Name);
        return [.. names.Where(name => name.Contains("EntityFrameworkCore", StringComparison.Ordinal))];
    }

    /// <summary>The text of each file that may name the database, the migration tool's own first.</summary>
    private IEnumerable<string> ReadSettings(MigrationTool? tool)
    {
        var toolFiles = tool?.ConfigFiles ?? [];
        var paths = InFolders([.. toolFiles, .. SettingsFiles]);
        return paths.Select(files.TryReadText).OfType<string>();
    }

    private static string? FindEngineIn(string text)
    {
        foreach (var (keyword, engine) in Engines)
        {
            if (text.Contains(keyword, StringComparison.OrdinalIgnoreCase))
            {
                return engine;
            }
        }

        return null;
    }

    private Probe ProbeEntityFrameworkTool()
    {
        if (dotnet.HasLocalTool("dotnet-ef") || IsOnPath("dotnet-ef"))
        {
            return Probe.Pass("dotnet ef");
        }

        return Probe.Warn("dotnet-ef is not installed; run `dotnet tool install dotnet-ef`");
    }

    private Probe ProbeEntityFrameworkMigrations()
    {
        var sources = Projects.SelectMany(project => project.Compiled).Distinct();
        var count = sources.Count(IsEntityFrameworkMigration);
        if (count == 0)
        {
            return Probe.Warn("none yet; run `dotnet ef migrations add Initial`");
        }

        return Probe.Pass(Words.Quantity(count, "migration"));
    }

    private static bool IsEntityFrameworkMigration(string path)
    {
        var name = ProjectPath.NameOf(path);
        return name.Length > MigrationTimestampLength + "_".Length
            && name[..MigrationTimestampLength].All(char.IsAsciiDigit)
            && !name.Contains(".Designer.", StringComparison.Ordinal);
    }

    private Probe ProbeProgram(string program)
    {
        string[] localInstalls = [$"node_modules/.bin/{program}", $".venv/bin/{program}"];
        var isInstalled =
            IsOnPath(program) || (FindFile(localInstalls) ?? localInstalls.FirstOrDefault(files.Exists)) is not null;
        return isInstalled ? Probe.Pass(program) : Probe.Warn($"{program} is not installed");
    }

    private bool IsOnPath(string program) => ProgramLocator.Find(store.Context, program) is not null;

    private string? FindFile(string[] names) => InFolders(names).FirstOrDefault(files.Exists);

    private IEnumerable<string> InFolders(string[] names) =>
        folders.SelectMany(folder => names.Select(name => ProjectPath.Join(folder, name)));

    private sealed record MigrationTool(string Name, string Program, string[] ConfigFiles);
}
