using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing.Bundles;

/// <summary>The table of tooling bundles, in the order to set them up, and the signs of who needs them.</summary>
internal static class BundleSigns
{
    /// <summary>The bundle whose sign is measured coverage, and not the tests themselves.</summary>
    public const string TestsBundle = "tests";

    private const string Manifests =
        @"(proj|\.props|package\.json|pyproject\.toml|requirements.*\.txt|Cargo\.toml|go\.mod)$";
    private const string Sources = @"\.(cs|fs|ts|js|py|go|rs|conf)$|proj$|package\.json$";
    private const string Workflows = @"^\.github/workflows/|^\.gitlab-ci\.yml$|azure-pipelines.*\.ya?ml$";

    public static ContentSign Database { get; } =
        new(
            Manifests,
            "EntityFramework|Npgsql|Sqlite|SqlClient|Dapper"
                + "|prisma|drizzle|knex"
                + "|sqlalchemy|psycopg"
                + "|diesel|sqlx|pgx|mongo"
        );

    public static ContentSign ServiceFramework { get; } =
        new(
            Manifests,
            @"Sdk\.(Web|Worker|BlazorWebAssembly)|AspNetCore"
                + @"|express|fastify|hono|""next""|nestjs"
                + "|fastapi|flask|django"
                + "|axum|actix|gin-gonic"
        );

    /// <summary>Go needs no framework for a service, so its manifest does not tell.</summary>
    public static ContentSign GoService { get; } = new(@"\.go$", "net/http");

    /// <summary>For each language, a regex for the paths of its sources and of its tools' settings.</summary>
    public static List<string> FilesByLanguage { get; } =
    [
        @"\.(cs|fs|vb|props)$|proj$",
        @"\.[jt]sx?$|package\.json$|eslint|prettier|biome|tsconfig",
        @"\.py$|pyproject|requirements|ruff|mypy|pyright|coveragerc",
        @"\.go$|go\.mod$|golangci",
        @"\.rs$|Cargo\.toml$|rustfmt|clippy",
    ];

    public static List<BundleSign> All { get; } =
    [
        new(WorkflowStep.Audit, "formatting")
        {
            PathPattern =
                @"(\.editorconfig|\.prettierrc.*|prettier\.config.*|biome\.jsonc?|rustfmt\.toml|ruff\.toml|go\.mod)$",
            Content = new(Manifests, @"\[tool\.(ruff|black)"),
        },
        new(WorkflowStep.Audit, "linting")
        {
            PathPattern = @"(eslint\.config.*|\.eslintrc.*|biome\.jsonc?|ruff\.toml|clippy\.toml|\.golangci\..*)$",
            Content = new(
                Manifests,
                @"<(AnalysisLevel|AnalysisMode|EnforceCodeStyleInBuild)>|\[tool\.ruff|lints\.clippy"
            ),
        },
        new(WorkflowStep.Audit, "types")
        {
            PathPattern = @"(mypy\.ini|pyrightconfig\.json|go\.mod|Cargo\.toml)$",
            Content = new(
                Manifests + @"|tsconfig.*\.json$",
                @"<Nullable>enable|""strict"": *true|\[tool\.(mypy|pyright)"
            ),
        },
        new(WorkflowStep.Audit, TestsBundle)
        {
            PathPattern = @"(\.coveragerc|codecov\.ya?ml)$",
            Content = new(
                $"{Manifests}|{Workflows}",
                "coverlet|CodeCoverage|--cover|pytest-cov|coverage-v8|llvm-cov|tarpaulin"
            ),
        },
        new(WorkflowStep.Audit, "logging")
        {
            Content = new(
                $"{Sources}|{Manifests}",
                @"\b(ILogger|Microsoft\.Extensions\.Logging|Serilog|NLog"
                    + @"|pino|winston|structlog|getLogger|log/slog|tracing-subscriber)\b"
            ),
        },
        new(WorkflowStep.Audit, "hooks")
        {
            PathPattern = @"^(\.githooks/|\.husky/|\.pre-commit-config\.yaml|lefthook\.ya?ml)",
        },
        new(WorkflowStep.Audit, "migrations")
        {
            PathPattern = "(^|/)(migrations|alembic|drizzle)/",
            NeededBy = BundleAudience.ProjectsWithDatabase,
        },
        new(WorkflowStep.Pipeline, "quality")
        {
            Content = new(Workflows, @"dotnet format|\blint\b|ruff|clippy|go vet"),
        },
        new(WorkflowStep.Pipeline, "build")
        {
            // One file that runs both `spec check` and the tests, in either order.
            Content = new(Workflows, @"\A(?=[\s\S]*\bspec check)(?=[\s\S]*(\btest\b|pytest|spec gates run))"),
        },
        new(WorkflowStep.Pipeline, "security")
        {
            Content = new(Workflows, "codeql|--vulnerable|npm audit|pip-audit|cargo audit|govulncheck|gitleaks"),
        },
        new(WorkflowStep.Pipeline, "integration") { Content = new(Workflows, "integration|e2e|playwright") },
        new(WorkflowStep.Pipeline, "operations")
        {
            PathPattern = @"^\.github/(dependabot\.ya?ml|workflows/release.*)$|renovate\.json",
        },
        new(WorkflowStep.Infra, "health")
        {
            Content = new(Sources, @"MapHealthChecks|[""']/health"),
            NeededBy = BundleAudience.Services,
        },
        new(WorkflowStep.Infra, "security")
        {
            Content = new(Sources, "RateLimiter|UseHsts|helmet|rate.?limit|Strict-Transport-Security"),
            NeededBy = BundleAudience.Services,
        },
        new(WorkflowStep.Infra, "backup") { PathPattern = "backup", NeededBy = BundleAudience.ProjectsWithDatabase },
        new(WorkflowStep.Infra, "deploy")
        {
            PathPattern = @"Dockerfile|(^|/)deploy[^/]*$|fly\.toml|vercel\.json",
            Content = new($"{Manifests}|{Workflows}", "PublishContainer|ContainerRepository"),
            NeededBy = BundleAudience.Services,
        },
    ];
}
