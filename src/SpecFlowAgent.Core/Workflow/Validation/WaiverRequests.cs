using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>What <c>--waive</c> takes, and who may give it.</summary>
internal static class WaiverRequests
{
    /// <summary>Waives no rule, but the completion's refusal of code that changed after the validation.</summary>
    public const string CodeChanged = "code-changed";

    /// <summary>Set for the agent of an unattended run.</summary>
    public const string NoWaiversVariable = "SPEC_NO_WAIVERS";

    // Scripts may pass it, so it is accepted, though no rule has this name.
    private const string NoReceipt = "no-receipt";

    public static List<string> Names =>
        [.. ValidationRules.All.Where(rule => rule.IsWaivable).Select(rule => rule.Name), CodeChanged, NoReceipt];

    /// <param name="arguments">Each of the form NAME=WHY.</param>
    /// <returns>The reasons by name; of two for one name, the first.</returns>
    public static Dictionary<string, string> Parse(List<string> arguments)
    {
        var reasons = new Dictionary<string, string>();
        foreach (var argument in arguments)
        {
            if (argument.Split('=', 2) is not [var name, var why] || !Names.Contains(name))
            {
                throw SpecException.Usage(
                    $"'{argument}' is not a waiver. A failing gate or an open task cannot be waived here.",
                    $"Write --waive NAME=WHY, where NAME is one of: {string.Join(", ", Names)}. "
                        + "For one task's check, run `spec task done ID --waive WHY`."
                );
            }

            var reason = UserInput.RequireLine(why, "reason for the waiver");
            reasons.TryAdd(name, SecretScanner.Redact(reason));
        }

        return reasons;
    }

    public static string DescribeUnused(string name)
    {
        if (name == NoReceipt)
        {
            return $"The waiver {name} was not recorded: any validation writes a receipt.";
        }

        return $"The waiver {name} was not recorded: it is not needed, since that check did not fail.";
    }

    public static bool IsUnattended(RunContext context) =>
        !string.IsNullOrEmpty(context.GetVariable(NoWaiversVariable));

    public static void RequireAllowed(RunContext context, bool isWaiving)
    {
        if (isWaiving && IsUnattended(context))
        {
            throw SpecException.Refused(
                "waiver-refused",
                "Only the user can waive a check, and this run is unattended.",
                "Mend the cause, or leave it to a person with `spec task block ID --why \"...\"`."
            );
        }
    }
}
