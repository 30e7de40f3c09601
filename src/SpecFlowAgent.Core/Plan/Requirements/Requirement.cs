using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Requirements;

/// <summary>
/// A requirement such as FR-003, and where it is defined.
/// <c>Owner</c> is the session whose <c>spec.md</c> defines it, or null for one in a PRD.
/// </summary>
internal sealed record Requirement(string Id, string Text, string File, int Line, SessionId? Owner)
{
    private const int HashLength = 16;

    public RequirementForm Form { get; init; }

    /// <summary>The id in the one spelling by which ids are compared.</summary>
    public string Key { get; } = RequirementCatalog.KeyOf(Id);

    /// <summary>The same for any wrapping, emphasis or typography: only new words make a requirement stale.</summary>
    public string TextHash
    {
        get
        {
            var wording = string.Concat(AsciiText.Transliterate(Text).Where(IsWording));
            return Hash.Sha256(wording)[..HashLength];
        }
    }

    private static bool IsWording(char c) => !char.IsWhiteSpace(c) && c is not ('*' or '_' or '\\');
}
