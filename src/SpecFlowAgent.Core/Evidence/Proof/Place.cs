using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Members;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;

namespace SpecFlowAgent.Core.Evidence.Proof;

/// <summary>The line that a finding is about.</summary>
internal sealed record Place(string File, int Line)
{
    /// <summary>For a finding about the work as a whole.</summary>
    public static Place Nowhere { get; } = new("", 1);

    public static Place Of(ChangedFile? file) => file is null ? Nowhere : new(file.Path, file.FirstChangedLine);

    public static Place Of(TestBody test) => new(test.File, test.Declaration.Line);

    public static Place Of(Member member) => new(member.File.Path, member.Line);
}
