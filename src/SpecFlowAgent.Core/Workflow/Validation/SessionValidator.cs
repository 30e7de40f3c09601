using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary><c>spec validate</c>, in four steps: run, gather the facts, apply the rules, record.</summary>
internal static class SessionValidator
{
    /// <param name="store">The project.</param>
    /// <param name="waivers">Each of the form NAME=WHY.</param>
    /// <param name="isFresh">Whether to run again what has passed on this code.</param>
    public static WriteResult<ValidationResult> Validate(ProjectStore store, List<string> waivers, bool isFresh)
    {
        var requested = WaiverRequests.Parse(waivers);
        WaiverRequests.RequireAllowed(store.Context, isWaiving: requested.Count > 0);

        // The gates may take minutes, so they run before the lock is taken.
        var run = new ValidationRunner(store).Execute(isFresh, isWaiving: requested.Count > 0);
        return store.Write("spec validate", project =>
        {
            var recorder = new ValidationRecorder(store, project, run);
            recorder.RecordTicks();

            var facts = new ValidationFacts(project, recorder.Session, run);
            var judgement = ValidationJudge.Apply(ValidationRules.All, facts, requested);
            return recorder.RecordVerdict(facts, judgement);
        });
    }
}
