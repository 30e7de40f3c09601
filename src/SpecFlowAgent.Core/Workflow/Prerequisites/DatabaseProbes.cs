using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Prerequisites;

/// <summary>Which database and migration tool a project uses. It connects to nothing.</summary>
internal sealed class DatabaseProbes(ProjectStore store, FileStore files, DotNetProbes dotnet)
{
    private static readonly (string Tool, string Program, string[] Files)[] MigrationTools =
    [
        ("prisma", "prisma", ["prisma/schema.prisma"]),
        ("drizzle", "drizzle-kit", ["drizzle.config.ts", "drizzle.config.js"]),
        ("alembic", "alembic", ["alembic.ini"]),
        ("knex", "knex", ["knexfile.js", "knexfile.ts"]),
        ("diesel", "diesel", ["diesel.toml"]),
        ("sqlc", "sqlc", ["sqlc.yaml", "sqlc.yml", "sqlc.json"]),
    ];

    private static readonly (string Word, string Type)[] Engines =
    [
        ("postgres", "PostgreSQL"),
        ("mysql", "MySQL"),
        ("mariadb", "MySQL"),
        ("mongodb", "MongoDB"),
        ("sqlserver", "SQL Server"),
        ("mssql", "SQL Server"),
        ("sqlite", "SQLite"),
    ];

    private static readonly string[] Settings =
    [
        ".env",
        ".env.example",
        "compose.yaml",
        "compose.yml",
        "docker-compose.yml",
        "docker-compose.yaml",
    ];
    private static readonly string[] Seeds =
    [
        "scripts/seed.ts",
        "scripts/seed.js",
        "scripts/seed.py",
        "prisma/seed.ts",
        "prisma/seed.js",
        "cmd/seed/main.go",
    ];

    public Dictionary<string, Probe> For(string package)
    {
        var migration = Array.Find(MigrationTools, tool => Places(package, tool.Files).Any(files.Exists));
        var efPackages = dotnet
            .Projects.SelectMany(project => project.Packages)
            .Select(use => use.Name)
            .Where(name => name.Contains("EntityFrameworkCore", StringComparison.Ordinal))
            .ToList();
        var clues = efPackages
            .Concat(Places(package, [.. migration.Files ?? [], .. Settings]).Select(files.TryReadText).OfType<string>())
            .ToList();
        var type = clues
            .Select(clue =>
                Array.Find(Engines, engine => clue.Contains(engine.Word, StringComparison.OrdinalIgnoreCase)).Type
            )
            .FirstOrDefault(found => found is not null);
        if (
            type is null
            && migration.Tool is null
            && efPackages.Count == 0
            && !clues.Exists(clue => clue.Contains("DATABASE_URL", StringComparison.Ordinal))
        )
        {
            return [];
        }

        var probes = new Dictionary<string, Probe>
        {
            ["type"] = new(CheckStatus.Pass, type ?? "unknown"),
            ["migration_tool"] = Probe.Of(
                efPackages.Count > 0 ? "ef-core" : migration.Tool,
                "no migration tool detected",
                CheckStatus.Warn
            ),
        };
        if (efPackages.Count > 0)
        {
            var hasTool =
                dotnet.LocalTools.Exists(tool => tool.Name == "dotnet-ef" && dotnet.IsRestored(tool))
                || ProgramLocator.Find(store.Context, "dotnet-ef") is not null;
            probes["tool_available"] = Probe.Of(
                hasTool ? "dotnet ef" : null,
                "dotnet-ef is not installed; run `dotnet tool install dotnet-ef`",
                CheckStatus.Warn
            );
            var count = dotnet
                .Projects.SelectMany(project => project.Compiled)
                .Distinct()
                .Count(path =>
                    ProjectPath.NameOf(path) is { Length: > 15 } name
                    && name[..14].All(char.IsAsciiDigit)
                    && !name.Contains(".Designer.", StringComparison.Ordinal)
                );
            probes["migrations"] = Probe.Of(
                count > 0 ? Words.Count(count, "migration") : null,
                "none yet; run `dotnet ef migrations add Initial`",
                CheckStatus.Warn
            );
        }
        else if (migration.Program is { } program)
        {
            var isThere =
                ProgramLocator.Find(store.Context, program) is not null
                || Places(package, [$"node_modules/.bin/{program}", $".venv/bin/{program}"]).Any(files.Exists);
            probes["tool_available"] = Probe.Of(
                isThere ? program : null,
                $"{program} is not installed",
                CheckStatus.Warn
            );
        }

        probes["seed_script"] = Probe.Of(
            Places(package, Seeds).FirstOrDefault(files.Exists),
            "no seed script found",
            CheckStatus.Warn
        );
        return probes;
    }

    private static IEnumerable<string> Places(string package, string[] names) =>
        names.Select(name => ProjectPath.Join(package, name)).Union(names);
}
