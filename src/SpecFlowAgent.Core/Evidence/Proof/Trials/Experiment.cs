using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Proof.Members;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Trials;

/// <summary>The runs of one proof, each made when it is first asked for.</summary>
internal sealed class Experiment(ProjectRoot root, RunContext context, ProofRequest request, TrialRunner runner)
{
    /// <summary>More failures than this are not put down to chance.</summary>
    private const int MaxFlakyTests = 5;

    private const int TimeLimitFactor = 4;
    private const int ExtraSeconds = 20;
    private const int ExtraSecondsToCompile = 120;

    private static readonly string[] CompiledExtensions = [".cs", ".fs", ".vb", ".rs", ".go", ".java", ".kt"];

    private readonly Dictionary<string, TakeOut> takeOuts = [];
    private TrialResult? asItIs;
    private TrialPlan plan = request.Plan;
    private Variant ground = new(
        "the work as it is",
        request.Work.IgnoredSource.ToDictionary(path => path, FileVersion? (_) => null)
    );

    public Work Work => request.Work;

    public TrialPlan Plan => plan;

    public WorkTree Tree { get; } = new(root, context);

    public FileStore Files { get; } = new(root);

    public MemberChanges Members => field ??= new MemberChanges(Work.Product, new SourceParser(root, context));

    public MemberVariants Variants => field ??= new MemberVariants(Members);

    public TestChanges Tests => field ??= new TestChanges(Work, Tree, Files);

    /// <summary>The product's files that differ in more than comments.</summary>
    public List<ChangedFile> Product => field ??= Work.Product.FindAll(file => !Members.ChangesOnlyComments(file));

    public TrialResult AsItIs =>
        asItIs ??= runner.Run(ground, plan, result => request.Reuse == Reuse.Everything && result.IsUsable);

    public TrialResult Base =>
        runner.Run(
            BaseVariant,
            request.Plan,
            result => request.Reuse != Reuse.Nothing && result.IsUsable,
            asItIs is not null && plan.OnlyTests.Count == 0 ? TimeLimit : null
        );

    /// <summary>The tests that pass with the work in place, the new and edited ones first.</summary>
    public List<string> Passing =>
        [.. WithoutSuites(AsItIs.Passed, AsItIs).Order(StringComparer.Ordinal).OrderByDescending(Tests.IsNewOrEdited)];

    private Variant BaseVariant => field ??= Variant.PuttingBack("the base", Work.Files).Over(ground);

    private TimeSpan TimeLimit => TimeLimitAfter(AsItIs.Seconds);

    public TrialResult Run(Variant variant) =>
        runner.Run(variant.Over(ground), plan, result => MayReuse(variant, result), TimeLimit);

    /// <summary>Runs every test, also after <see cref="RunOnly"/>.</summary>
    public TrialResult RunAll(Variant variant) =>
        runner.Run(variant.Over(ground), request.Plan, result => request.Reuse == Reuse.Everything && result.IsGreen);

    /// <summary>If the old code passes just the tests that passed the gates, its run stands for one of the work.
    /// </summary>
    public void LetOldCodeStandIn(Variant oldCode, TrialResult gates)
    {
        var run = runner.Run(
            oldCode.Over(ground),
            plan,
            _ => request.Reuse == Reuse.Everything,
            TimeLimitAfter(gates.Seconds)
        );
        if (run.Ending == TrialEnding.Finished && run.Passed.SetEquals(gates.Passed))
        {
            asItIs = run;
        }
    }

    /// <summary>As <see cref="Run"/>. Where a few old tests fail, they must do so twice.</summary>
    public TrialResult RunSteadily(Variant variant)
    {
        var first = Run(variant);
        var suspects = WithoutSuites(first.Failed, first)
            .Where(name => AsItIs.Passed.Contains(name) && !Tests.IsNewOrEdited(name))
            .ToList();
        if (suspects.Count is 0 or > MaxFlakyTests)
        {
            return first;
        }

        return first.WithPassed(suspects.FindAll(Repeat(variant, attempt: 2).Passed.Contains));
    }

    public TrialResult RepeatAsItIs(int attempt) => Repeat(ground, attempt);

    /// <summary>From now on, runs only these tests where the runner can be told so; or, for none, all.</summary>
    public void RunOnly(List<string> tests)
    {
        plan = plan with { OnlyTests = tests };
        asItIs = null;
        takeOuts.Clear();
    }

    /// <summary>Lets the work's ignored source into the copy, if the tests do better with it.</summary>
    public bool AdmitIgnoredSourceIfNeeded()
    {
        if (ground.Files.Count == 0 || AsItIs.IsGreen)
        {
            return false;
        }

        var withIgnored = new Variant("the work with its ignored source", []);
        var result = runner.Run(withIgnored, plan, _ => request.Reuse == Reuse.Everything);
        if (result.Passed.Count <= AsItIs.Passed.Count)
        {
            return false;
        }

        ground = withIgnored;
        asItIs = result;
        return true;
    }

    public TakeOut TakeOutOf(List<ChangedFile> files)
    {
        var key = string.Join('\n', files.Select(file => file.Path));
        if (!takeOuts.TryGetValue(key, out var takeOut))
        {
            takeOut = new TakeOut(this, files);
            takeOuts[key] = takeOut;
        }

        return takeOut;
    }

    /// <summary>For a run's title: nothing for the whole product, else which files.</summary>
    public string DescribePart(List<ChangedFile> files) =>
        files.Count == Product.Count ? "" : $" ({Words.CommaList(files.Select(file => file.Path), 2)})";

    public IEnumerable<string> WithoutSuites(IEnumerable<string> names, TrialResult run) =>
        names.Where(name => !run.Groups.Contains(name) || Tests.Now.Find(name).Exists(test => test.Name == name));

    /// <summary>What a test that passes with the work in place did in a run.</summary>
    public Reaction ReactionIn(TrialResult run, string name)
    {
        if (run.Passed.Contains(name))
        {
            return Reaction.Unmoved;
        }

        if (run.Failed.Contains(name))
        {
            return MissingNames.Explain(run.MessageOf(name), Members)
                ? Reaction.Unknown
                : ReactionToFailure(name, run.MessageOf(name));
        }

        // A name may hold the time or a random value, and so differ from run to run.
        var siblings = Tests.Now.Find(name).SelectMany(test => Tests.Now.ResultsOf(test, run)).ToList();
        var ranRenamed = run.Ending == TrialEnding.Finished && siblings.Exists(sibling => !AsItIs.Ran(sibling));
        return ranRenamed && siblings.TrueForAll(run.Passed.Contains) ? Reaction.Unmoved : Reaction.Unknown;
    }

    public Reaction ReactionToFailure(string name, string message)
    {
        var tests = Tests.Now.Find(name);
        var asserts = tests.Count == 0 || tests.Exists(Tests.Now.Asserts) || Assertions.IsAssertionMessage(message);
        return asserts ? Reaction.Noticed : Reaction.OnlyThrew;
    }

    /// <summary>Whether this very test, under this name or an earlier one, passed at the base.</summary>
    public bool PassedUneditedAtBase(string name)
    {
        if (Tests.IsNewOrEdited(name))
        {
            return false;
        }

        var renamed = Tests.Now.Find(name).Where(test => Tests.PredecessorOf(test)?.Name != test.Name);
        var oldNames = renamed
            .Select(Tests.PredecessorOf)
            .OfType<TestBody>()
            .SelectMany(old => Tests.Before.ResultsOf(old, Base));
        return oldNames.Append(name).Any(Base.Passed.Contains);
    }

    /// <summary>Whether the tests, which end well with the work in place, crashed or hung in a run.</summary>
    public bool IsNewCrash(TrialResult run) =>
        run.Ending == TrialEnding.Crashed && AsItIs.Ending == TrialEnding.Finished;

    /// <summary>The tests that fail in a run, though they pass both with the work and at the base.</summary>
    public List<string> OldTestsBrokenIn(TrialResult run) =>
        Passing.FindAll(name => run.Failed.Contains(name) && PassedUneditedAtBase(name));

    private bool MayReuse(Variant variant, TrialResult result) =>
        request.Reuse == Reuse.Everything
        || (request.Reuse == Reuse.Base && variant.KeepsCompileError && result.DoesNotCompile);

    /// <summary>Altered code may never end.</summary>
    private TimeSpan TimeLimitAfter(double usualSeconds)
    {
        var compiles =
            plan.Builds.Count > 0
            || Work.Files.Exists(file => CompiledExtensions.Contains(Path.GetExtension(file.Path)));
        return TimeSpan.FromSeconds(
            (usualSeconds * TimeLimitFactor) + (compiles ? ExtraSecondsToCompile : ExtraSeconds)
        );
    }

    private TrialResult Repeat(Variant variant, int attempt) =>
        runner.Run(
            variant.Over(ground) with
            {
                Title = $"{variant.Title}, again in case a test is flaky",
            },
            plan with
            {
                Attempt = attempt,
            },
            _ => request.Reuse == Reuse.Everything,
            TimeLimit
        );

    public Place PlaceOf(string name) =>
        Tests.Now.Find(name) is [var test, ..] ? Place.Of(test) : Place.Of(Work.Files.FirstOrDefault());
}
