namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>What to do about findings that several judges make.</summary>
internal static class Hints
{
    public const string AddATest = "Add a test that runs this code and asserts on its result.";

    public const string CheckByHand = "Check by hand that a test fails without the change.";

    public const string NameTheCommand =
        "Give a command that runs the tests here and names each result, with `spec prove --test COMMAND` or as a gate.";

    public const string MendTheCode = "Mend the code. Do not change a test to get past this.";
}
