using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Requirements;

/// <summary>A requirement. <c>Owner</c> is the session whose <c>spec.md</c> defines it, or null for one in a PRD.</summary>
internal sealed record Requirement(string Id, string Text, string File, int Line, SessionId? Owner)
{
    public string Key { get; } = RequirementCatalog.KeyOf(Id);

    /// <summary>The same for any wrapping, emphasis or typography, so that only new words make a requirement stale.</summary>
    public string TextHash =>
        Hash.Of(
            string.Concat(
                AsciiText.Transliterate(Text).Where(c => !char.IsWhiteSpace(c) && c is not ('*' or '_' or '\\'))
            )
        )[..16];
}
