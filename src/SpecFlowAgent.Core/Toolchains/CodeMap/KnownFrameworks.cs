namespace SpecFlowAgent.Core.Toolchains.CodeMap;

/// <summary>The frameworks that the map names. To add one, add a row.</summary>
internal static class KnownFrameworks
{
    private static readonly Framework[] All =
    [
        new(
            "ASP.NET Core",
            ["Microsoft.NET.Sdk.Web", "Microsoft.AspNetCore.*"],
            "Keep endpoints thin, and take services from the container. Bind requests to types of their own, "
                + "never to entities. Pass the request's CancellationToken on, and answer errors as ProblemDetails."
        ),
        new(
            "EF Core",
            ["Microsoft.EntityFrameworkCore*", "Npgsql.EntityFrameworkCore.*"],
            "Change the schema only by a new migration. Use one DbContext for one unit of work, never from two "
                + "threads. Read without tracking, and load related rows in the query, not in a loop."
        ),
        new(
            "xUnit",
            ["xunit*"],
            "Use [Theory] for rows of data. Set up in the constructor, and share slow things through a fixture. "
                + "Classes run in parallel, so share no static state."
        ),
        new(
            "NUnit",
            ["NUnit*"],
            "Use Assert.That with constraints, and [TestCase] for rows of data. One instance serves a whole "
                + "class, so reset its fields in [SetUp]."
        ),
        new(
            "MSTest",
            ["MSTest*"],
            "Use [DataRow] for rows of data, and [TestInitialize] for set-up. An async test returns a Task."
        ),
        new(
            "React",
            ["react"],
            "Write function components, and call hooks only at their top level. Derive what can be derived "
                + "instead of storing it. Give list items stable keys, and clean up in effects."
        ),
        new(
            "Next.js",
            ["next"],
            "Keep secrets and data access on the server. Mark a component as a client one only where it needs "
                + "state or events. Check authorization in each route handler and action."
        ),
        new(
            "Vue",
            ["vue"],
            "Never change a prop; emit an event. Use computed values for derived state, and stable keys in lists."
        ),
        new(
            "Angular",
            ["@angular/core"],
            "Put logic in injected services, not in components. End each subscription when its component goes."
        ),
        new(
            "Express",
            ["express"],
            "Validate input at the route. Let every error, an asynchronous one too, reach the error middleware. "
                + "Mind the order of middleware."
        ),
        new(
            "Jest",
            ["jest"],
            "Await or return every promise in a test. Mock only at the system's edges, and restore mocks "
                + "afterwards."
        ),
        new(
            "Vitest",
            ["vitest"],
            "Run it as `vitest run`, which does not watch. Await every promise, and restore mocks and timers "
                + "afterwards."
        ),
        new("Mocha", ["mocha"], "Return or await a promise, or call done, never both. Leave no `.only` behind."),
        new(
            "Playwright",
            ["@playwright/test", "Microsoft.Playwright*", "playwright"],
            "Find elements by role or label, and wait with assertions, never with a sleep."
        ),
        new(
            "FastAPI",
            ["fastapi"],
            "Declare requests and responses as Pydantic models, and take resources through Depends. Make no "
                + "blocking call in an async route."
        ),
        new(
            "Django",
            ["django"],
            "Change models only together with a migration. Validate in forms or serializers, and fetch related "
                + "rows with select_related or prefetch_related."
        ),
        new(
            "Flask",
            ["flask"],
            "Group routes in blueprints, and keep a request's state in its context, not in globals."
        ),
        new(
            "SQLAlchemy",
            ["sqlalchemy", "sqlmodel"],
            "Use one session for one unit of work. Change the schema by a migration, and bind parameters instead "
                + "of building SQL."
        ),
        new(
            "pytest",
            ["pytest"],
            "Use plain assert, fixtures for set-up, and parametrize for rows of data. Use tmp_path and "
                + "monkeypatch, so that no test leaves state behind."
        ),
        new(
            "Gin",
            ["github.com/gin-gonic/gin"],
            "Check the error of each binding, and return after aborting. Pass the request's context on."
        ),
        new(
            "Testify",
            ["github.com/stretchr/testify"],
            "Use require where the test cannot go on, and assert elsewhere. Put rows of data in a table, with "
                + "t.Run."
        ),
    ];

    public static List<Framework> UsedBy(List<string> packages) =>
        [.. All.Where(framework => packages.Exists(framework.IsShownBy))];
}
