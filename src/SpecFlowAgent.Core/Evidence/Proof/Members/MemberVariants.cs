using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Copies;

namespace SpecFlowAgent.Core.Evidence.Proof.Members;

/// <summary>The variants of the work that are made member by member.</summary>
internal sealed class MemberVariants(MemberChanges members)
{
    /// <summary>These files' change taken out, while every new name stays for the tests to use.</summary>
    public Variant TakingOut(string title, List<ChangedFile> files)
    {
        var editor = new SourceEditor(members);
        var whole = files.FindAll(file =>
            members.Sources.ContainsKey(file.Path) ? !members.MayAddNames(file) : file.Before is not null
        );
        whole.ForEach(editor.PutBack);
        members.In([.. files.Except(whole)]).ForEach(editor.Revert);
        editor.BringBackRemoved();
        return editor.ToVariant(title);
    }

    /// <summary>Only these members' change taken out.</summary>
    public Variant TakingOut(string title, List<MemberChange> changes)
    {
        var editor = new SourceEditor(members);
        changes.ForEach(editor.Revert);
        editor.BringBackRemoved();
        return editor.ToVariant(title);
    }

    public Variant Emptying(string title, List<Member> functions)
    {
        var editor = new SourceEditor(members);
        functions.ForEach(editor.Empty);
        return editor.ToVariant(title);
    }

    /// <summary>The work, and beside it the members that it removed, for the base's tests to use.</summary>
    public Variant WithRemoved()
    {
        var editor = new SourceEditor(members);
        editor.BringBackRemoved();
        editor.UpdateMoved();
        return editor.ToVariant("");
    }
}
