using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>The words for each thing that can have become of an old test.</summary>
internal static class OldTestFindings
{
    private const int MaxShownLines = 3;
    private const int MaxShownLength = 200;

    private const string CheckTheTest = "Check that the test was wrong, and not the code.";
    private const string CheckIntent = "Check that the change of behaviour is wanted.";

    public static ProofFinding GoneAndRed(OldTestPlace old, string why) =>
        ProofFinding.Stop(
            ProofCodes.TestRemoved,
            old.Place,
            $"'{old.Name}' {Fate(old)}, and it fails on the new code. {Shorten(why)}".TrimEnd(),
            "Put the test back, and mend the code until it passes. "
                + "If the behaviour is meant to change, that is the user's decision."
        );

    public static ProofFinding NoLongerRuns(OldTestPlace old) =>
        ProofFinding.Stop(
            ProofCodes.TestRemoved,
            old.Place,
            $"'{old.Name}' passed at the base, and with the new code it is skipped or never reached.",
            "Find what ends or narrows the run, and undo it."
        );

    public static ProofFinding GoneOnPurpose(OldTestPlace old, string sign) =>
        ProofFinding.Review(
            ProofCodes.TestRemoved,
            old.Place,
            $"'{old.Name}' {Fate(old)}, and it fails on the new code; {sign}.",
            CheckIntent
        );

    public static ProofFinding GoneWithItsSetUp(OldTestPlace old) =>
        ProofFinding.Review(
            ProofCodes.TestRemoved,
            old.Place,
            $"'{old.Name}' {Fate(old)} with code that it used, but what it checked is still there, and has changed.",
            CheckIntent
        );

    public static ProofFinding GoneButGreen(OldTestPlace old) =>
        ProofFinding.Review(
            ProofCodes.TestRemoved,
            old.Place,
            $"'{old.Name}' {Fate(old)}, though it passes on the new code, and no test has taken its place.",
            "Put it back, unless it is not needed."
        );

    public static ProofFinding CannotRun(OldTestPlace old, TrialResult run) =>
        ProofFinding.Review(
            ProofCodes.TestRemoved,
            old.Place,
            $"'{old.Name}' was removed or changed. Could not tell whether it would pass: {run.DescribeTrouble()}.",
            "Check that it hid no regression."
        );

    public static ProofFinding EditedAndRed(OldTestPlace old) =>
        ProofFinding.Review(
            ProofCodes.TestEdited,
            old.Place,
            $"'{old.Name}' was edited, and as it was it fails on the new code.{Edit(old)}",
            CheckIntent
        );

    public static ProofFinding RedAndGone(OldTestPlace old) =>
        ProofFinding.Review(
            ProofCodes.TestRemoved,
            old.Place,
            $"'{old.Name}' failed at the base and {Fate(old)}, though it still fails on the new code.",
            CheckTheTest
        );

    public static ProofFinding RedAndEdited(OldTestPlace old) =>
        ProofFinding.Review(
            ProofCodes.TestEdited,
            old.Place,
            $"'{old.Name}' failed at the base, and passes only because it was edited.{Edit(old)}",
            CheckTheTest
        );

    public static ProofFinding Weakened(OldTestPlace old) =>
        ProofFinding.Review(
            ProofCodes.TestEdited,
            old.Place,
            $"'{old.Name}' no longer checks all that it did.{Edit(old)}",
            "Put the assertion back, unless it is not needed."
        );

    public static ProofFinding SupportChanged(OldTestPlace old, List<ChangedFile> support)
    {
        var stem = Path.GetFileName(old.Place.File);
        var file = support.Find(each => each.Path.Contains(stem, StringComparison.Ordinal))
            ?? support.Find(each => each.Before is not null)
            ?? support.FirstOrDefault();
        var edit = file is null ? "" : BeforeAndAfter(LinesOf(file.OldText), LinesOf(file.NewText));
        var message = $"'{old.Name}' fails on the new code with its old data, snapshots or helpers.{edit}";
        return ProofFinding.Review(
            ProofCodes.TestEdited,
            file is null ? old.Place : Place.Of(file),
            message,
            CheckIntent
        );
    }

    private static string Fate(OldTestPlace old) =>
        old.Now switch
        {
            null => "was removed",
            { Declaration.IsSkipped: true } => "is now skipped",
            _ => "is now left out of the run",
        };

    private static string Edit(OldTestPlace old) => BeforeAndAfter(old.Before?.Lines ?? [], old.Now?.Lines ?? []);

    private static List<string> LinesOf(string text) =>
        [.. text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)];

    private static string BeforeAndAfter(List<string> before, List<string> after) =>
        $"\nBefore: {Show(before.Except(after))}\nAfter:  {Show(after.Except(before))}";

    private static string Show(IEnumerable<string> lines) =>
        Shorten(string.Join(' ', lines.Take(MaxShownLines).DefaultIfEmpty("(nothing)")));

    private static string Shorten(string text) =>
        Words.Truncate(Words.CollapseWhitespace(SecretScanner.Redact(text)), MaxShownLength);
}
