using SpecFlowAgent.Core.Toolchains.Declarations;

namespace SpecFlowAgent.Core.Evidence.Proof.Members;

/// <summary>A member at the base and now. One of the two is null for a member that was added or removed.</summary>
internal sealed record MemberChange(Member? Old, Member? New)
{
    /// <summary>Whether the old one can stand beside the new one, under its own name or in its own file.</summary>
    public bool IsRenamed { get; init; }

    public string Path => (New ?? Old)?.File.Path ?? "";

    public bool IsAdded => Old is null;

    public bool IsEdited => Old is { HasMembers: false } && New is not null && Old.Code != New.Code;

    public bool IsMoved => Old is not null && New is not null && Old.File.Path != New.File.Path;

    /// <summary>Whether callers that were written for the new one would not work with the old.</summary>
    public bool ChangesSignature =>
        IsEdited && (New?.Kind == DeclarationKind.Type || Old?.Declaration.Signature != New?.Declaration.Signature);
}
