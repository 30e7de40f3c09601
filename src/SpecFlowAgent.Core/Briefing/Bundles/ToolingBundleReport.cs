using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing.Bundles;

/// <summary>Which bundles of tooling a project shows signs of, for the audit, pipeline and infra skills. A sign is no proof that it works.</summary>
internal sealed record ToolingBundleReport(string Step, List<ToolingBundle> Items, string? Next)
{
    public static readonly string[] Steps = ["audit", "pipeline", "infra"];

    private const string Manifests =
        @"(proj|\.props|package\.json|pyproject\.toml|requirements.*\.txt|Cargo\.toml|go\.mod)$";
    private const string Source = @"\.(cs|fs|ts|js|py|go|rs|conf)$|proj$|package\.json$";
    private const string Workflows = @"^\.github/workflows/|^\.gitlab-ci\.yml$|azure-pipelines.*\.ya?ml$";

    /// <summary>A bundle is present if a path matches <c>Named</c>, or a file that matches <c>In</c> holds <c>Text</c>.</summary>
    private static readonly (string Step, string Name, string? Named, string? In, string? Text)[] Signs =
    [
        (
            "audit",
            "formatting",
            @"(\.editorconfig|\.prettierrc.*|prettier\.config.*|biome\.jsonc?|rustfmt\.toml|ruff\.toml|go\.mod)$",
            Manifests,
            @"\[tool\.(ruff|black)"
        ),
        (
            "audit",
            "linting",
            @"(eslint\.config.*|\.eslintrc.*|biome\.jsonc?|ruff\.toml|clippy\.toml|\.golangci\..*)$",
            Manifests,
            @"<(AnalysisLevel|AnalysisMode|EnforceCodeStyleInBuild)>|\[tool\.ruff|lints\.clippy"
        ),
        (
            "audit",
            "types",
            @"(mypy\.ini|pyrightconfig\.json|go\.mod|Cargo\.toml)$",
            Manifests + @"|tsconfig.*\.json$",
            @"<Nullable>enable|""strict"": *true|\[tool\.(mypy|pyright)"
        ),
        (
            "audit",
            "tests",
            @"(\.coveragerc|codecov\.ya?ml)$",
            $"{Manifests}|{Workflows}",
            "coverlet|CodeCoverage|--cover|pytest-cov|coverage-v8|llvm-cov|tarpaulin"
        ),
        (
            "audit",
            "logging",
            null,
            $"{Source}|{Manifests}",
            @"\b(ILogger|Microsoft\.Extensions\.Logging|Serilog|NLog|pino|winston|structlog|getLogger|log/slog|tracing-subscriber)\b"
        ),
        ("audit", "hooks", @"^(\.githooks/|\.husky/|\.pre-commit-config\.yaml|lefthook\.ya?ml)", null, null),
        ("audit", "migrations", "(^|/)(migrations|alembic|drizzle)/", null, null),
        ("pipeline", "quality", null, Workflows, @"dotnet format|\blint\b|ruff|clippy|go vet"),
        ("pipeline", "build", null, Workflows, @"\A(?=[\s\S]*\bspec check)(?=[\s\S]*(\btest\b|pytest|spec gates run))"),
        (
            "pipeline",
            "security",
            null,
            Workflows,
            "codeql|--vulnerable|npm audit|pip-audit|cargo audit|govulncheck|gitleaks"
        ),
        ("pipeline", "integration", null, Workflows, "integration|e2e|playwright"),
        ("pipeline", "operations", @"^\.github/(dependabot\.ya?ml|workflows/release.*)$|renovate\.json", null, null),
        ("infra", "health", null, Source, @"MapHealthChecks|[""']/health"),
        ("infra", "security", null, Source, "RateLimiter|UseHsts|helmet|rate.?limit|Strict-Transport-Security"),
        ("infra", "backup", "backup", null, null),
        (
            "infra",
            "deploy",
            @"Dockerfile|(^|/)deploy[^/]*$|fly\.toml|vercel\.json",
            $"{Manifests}|{Workflows}",
            "PublishContainer|ContainerRepository"
        ),
    ];

    public static ToolingBundleReport Of(ProjectStore store, string step)
    {
        var (files, paths) = (
            store.OpenFiles(),
            store.OpenWorkTree().Files.FindAll(path => !path.EndsWith(".md", StringComparison.Ordinal))
        );
        var hasDatabase =
            Holding(
                Manifests,
                "EntityFramework|Npgsql|Sqlite|SqlClient|Dapper|prisma|drizzle|knex|sqlalchemy|psycopg|diesel|sqlx|pgx|mongo"
            )
            is not null;
        var isService =
            Holding(
                Manifests,
                @"Sdk\.(Web|Worker|BlazorWebAssembly)|AspNetCore|express|fastify|hono|""next""|nestjs|fastapi|flask|django|axum|actix|gin-gonic"
            )
                is not null
            || Holding(@"\.go$", "net/http") is not null;
        var items = Signs
            .Where(sign => sign.Step == step)
            .Select(sign => (sign.Name, Evidence: Matching(sign.Named).FirstOrDefault() ?? Holding(sign.In, sign.Text)))
            .Select(found => new ToolingBundle(
                found.Name,
                found.Evidence is not null ? "present"
                    : Applies(found.Name) ? "missing"
                    : "not-applicable",
                found.Evidence
            ))
            .ToList();
        return new(step, items, items.Find(item => item.Status == "missing")?.Name);

        bool Applies(string name) => name is "migrations" or "backup" ? hasDatabase : step != "infra" || isService;

        IEnumerable<string> Matching(string? pattern) =>
            pattern is null ? [] : paths.Where(path => Regex.IsMatch(path, pattern, RegexOptions.IgnoreCase));

        string? Holding(string? pattern, string? text) =>
            Matching(pattern)
                .FirstOrDefault(path => Regex.IsMatch(files.ReadSource(path), text ?? "", RegexOptions.IgnoreCase));
    }
}
