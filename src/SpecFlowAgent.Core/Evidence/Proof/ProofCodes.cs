namespace SpecFlowAgent.Core.Evidence.Proof;

/// <summary>The codes of a proof's findings. Scripts depend on them.</summary>
internal static class ProofCodes
{
    public const string NoBase = "no-base";
    public const string NoDifference = "no-difference";
    public const string CouldNotTell = "could-not-tell";
    public const string TestFails = "test-fails";
    public const string Flaky = "flaky";
    public const string NotNoticed = "not-noticed";
    public const string OnlyHeld = "only-held";
    public const string AssertsNothing = "asserts-nothing";
    public const string MemberNotNoticed = "member-not-noticed";
    public const string TestRemoved = "test-removed";
    public const string TestEdited = "test-edited";
    public const string TestRunChanged = "test-run-changed";
    public const string AbandonedWork = "abandoned-work";
    public const string OnlyTestChanged = "only-test-changed";
    public const string ClaimFalse = "claim-false";
    public const string ClaimUnproved = "claim-unproved";
    public const string FilesUnchanged = "files-unchanged";
    public const string IgnoredSource = "ignored-source";
    public const string NeedsOtherFiles = "needs-other-files";
    public const string Suppression = "suppression";
    public const string Placeholder = "placeholder";
    public const string TickUndone = "tick-undone";
    public const string Unconfirmed = "unconfirmed";
    public const string PlanWeakened = "plan-weakened";

    public static Dictionary<string, string> Meanings { get; } =
        new()
        {
            [NoBase] = "There is no git repository, or no base to compare with.",
            [NoDifference] = "Nothing differs from the base.",
            [CouldNotTell] = "The tests could not be run in a way that shows anything.",
            [TestFails] = "A test or the build fails with the work in place, and did not at the base.",
            [Flaky] = "A test failed and then passed on the same code.",
            [NotNoticed] = "No test fails when the change is taken out or emptied.",
            [OnlyHeld] = "The work added tests, but none tells the new code from the old.",
            [AssertsNothing] = "A test asserts nothing, so it fails only if something throws.",
            [MemberNotNoticed] = "No test fails when this member alone is taken out.",
            [TestRemoved] = "An old test was deleted, skipped or left out.",
            [TestEdited] = "An old test, or its data, was changed to expect something else or less.",
            [TestRunChanged] = "The work changes how tests run, or behaves differently under test.",
            [AbandonedWork] = "An abandoned session left changes that no proof has seen.",
            [OnlyTestChanged] = "After a failure, only tests were changed.",
            [ClaimFalse] = "The tests that name a requirement do not test its task's work.",
            [ClaimUnproved] = "No test was shown to prove a task's requirement.",
            [FilesUnchanged] = "Files that a task names are unchanged or empty.",
            [IgnoredSource] = "The work needs source that git ignores.",
            [NeedsOtherFiles] = "The work needs changes that its commit would not have.",
            [Suppression] = "The work suppresses a warning or a lint rule.",
            [Placeholder] = "The work has code that says it is not implemented.",
            [TickUndone] = "The check of a ticked task fails now.",
            [Unconfirmed] = "A task that asks for a person's confirmation was ticked without one.",
            [PlanWeakened] = "The plan asks for less than when the session was ready.",
        };
}
