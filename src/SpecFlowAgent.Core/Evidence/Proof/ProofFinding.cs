using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof;

/// <summary>Something that a proof found. <see cref="ProofCodes"/> has the codes.</summary>
internal sealed record ProofFinding(
    string Code,
    ProofVerdict Verdict,
    string File,
    int Line,
    string Message,
    string Fix
)
{
    public static ProofFinding Review(string code, Place place, string message, string fix) =>
        new(code, ProofVerdict.Review, place.File, place.Line, SecretScanner.Redact(message), fix);

    public static ProofFinding Stop(string code, Place place, string message, string fix) =>
        Review(code, place, message, fix) with
        {
            Verdict = ProofVerdict.Stop,
        };

    public override string ToString() => File.Length == 0 ? Message : $"{File}:{Line}: {Message}";
}
