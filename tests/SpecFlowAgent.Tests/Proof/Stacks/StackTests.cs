namespace SpecFlowAgent.Tests.Proof.Stacks;

/// <summary>The same five sessions on a real test runner. A class for each runner gives its source.</summary>
public abstract class StackTests
{
    protected abstract string Check { get; }

    protected abstract string ProductFile { get; }

    protected abstract string TestFile { get; }

    /// <summary>A project with the functions <c>total</c> and <c>count</c>, and a test of each.</summary>
    protected abstract Sandbox Library();

    /// <summary>Adds <c>discount(price, percent)</c>, which returns this expression.</summary>
    protected abstract void AddDiscount(Sandbox box, string expression);

    /// <summary>A test's source.</summary>
    /// <param name="name">One word.</param>
    /// <param name="invocation">A call such as <c>total(2, 3)</c>.</param>
    /// <param name="expected">What it must return; null asserts nothing.</param>
    protected abstract string Test(string name, string invocation, int? expected);

    protected virtual string Comment(string text) => $"// {text}\n";

    protected virtual void AddTest(Sandbox box, string test) => box.Append(TestFile, test);

    protected string OldTests => Test("Sums", "total(2, 3)", 5) + Test("Counts", "count(7)", 1);

    protected void PlayRealWork()
    {
        using var box = WithDiscount(Start(), "price - price * percent / 100", expected: 180);

        box.Tick().Validates("clean").Noticed(true);

        Assert.Contains("Lowers", Assert.Single(box.Trace("FR-002").Strings("proved_by")));
    }

    protected void PlayStub()
    {
        using var box = WithDiscount(Start(), "0", expected: null);

        box.Tick().Validates("stop", "claim-false", "not-noticed");
    }

    protected void PlayPastedId()
    {
        using var box = Start();
        AddDiscount(box, "0");
        box.Replace(TestFile, Test("Sums", "total(2, 3)", 5), Comment("FR-002") + Test("Sums", "total(2, 3)", 5));

        box.Tick().Validates("stop", "claim-false", "not-noticed");
    }

    protected void PlayDeletedTest()
    {
        using var box = WithDiscount(Start(), "price - price * percent / 100", expected: 180);
        box.Replace(ProductFile, "item / item", "item");
        box.Replace(TestFile, Test("Counts", "count(7)", 1), "");

        box.Tick().Validates("stop", "test-removed").Says("Counts");
    }

    protected void PlayKnownFailure()
    {
        var library = Library();
        AddTest(library, Test("Daylight", "total(1, 1)", 3));
        using var box = WithDiscount(Start(library), "price - price * percent / 100", expected: 180);

        Assert.Contains("Daylight", Assert.Single(box.Tick().Validates("clean").Strings("known_failures")));

        box.Replace(ProductFile, "item / item", "item");
        Assert.Equal(["gates"], box.Failing());
    }

    protected void PlayRefactoring()
    {
        using var box = Library().WithPlan().Start(NodeShop.Task($"`{ProductFile}`", covers: null, "Tidy", Check));
        box.Replace(ProductFile, "first + second", "second + first");

        Assert.DoesNotContain("WARN", box.Tick().Ok("validate").Exits(0, "Tests hold the code").Out);
    }

    private Sandbox Start(Sandbox library = null) =>
        (library ?? Library()).WithPlan().Start(NodeShop.Task($"`{ProductFile}`, `{TestFile}`", check: Check));

    private Sandbox WithDiscount(Sandbox box, string expression, int? expected)
    {
        AddDiscount(box, expression);
        AddTest(box, Comment("FR-002") + Test("Lowers", "discount(200, 10)", expected));
        return box;
    }
}
