using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.Declarations;

namespace SpecFlowAgent.Core.Evidence.Proof.Members;

/// <summary>Collects edits of the product's members, and makes a variant of them.</summary>
internal sealed class SourceEditor(MemberChanges members)
{
    private readonly Dictionary<SourceFile, List<TextEdit>> edits = [];
    private readonly Dictionary<SourceFile, HashSet<Member>> borrowed = [];
    private readonly Dictionary<string, FileVersion?> wholeFiles = [];

    public void PutBack(ChangedFile file) => wholeFiles[file.Path] = file.Before;

    public void Empty(Member member)
    {
        if (member.Declaration.Emptied is { } emptied)
        {
            Replace(member, emptied);
        }
    }

    /// <summary>Gives a member its old behaviour, in a form that the new tests can still call.</summary>
    public void Revert(MemberChange change)
    {
        if (change is not { New: { Kind: not DeclarationKind.Type } now })
        {
            return;
        }

        if (change.Old is not { } old || old.Kind != now.Kind)
        {
            Empty(now);
        }
        else if (change.IsEdited && OldTextFor(change, old, now) is { } text)
        {
            Replace(now, text);
            Borrow(old, into: now.File);
        }
        else if (change.IsEdited)
        {
            Empty(now);
        }
    }

    /// <summary>Adds the members that the work removed or renamed, which old bodies and old tests may use.</summary>
    public void BringBackRemoved()
    {
        foreach (var file in members.Product.Where(file => file.After is null && CanComeBackWhole(file)))
        {
            PutBack(file);
        }

        var gone = members
            .All.Where(change => change.New is null || change.IsRenamed)
            .Select(change => change.Old)
            .OfType<Member>()
            .ToList();
        foreach (var old in gone.Where(member => !wholeFiles.ContainsKey(member.File.Path)))
        {
            var isInGoneType = gone.Exists(type => type.File == old.File && type.Key == old.Declaration.Container);
            if (!isInGoneType)
            {
                BringBack(old);
            }
        }
    }

    /// <summary>In a deleted file that came back, gives each member that moved its new text.</summary>
    public void UpdateMoved()
    {
        foreach (var file in members.Product.Where(file => file.After is null && wholeFiles.ContainsKey(file.Path)))
        {
            var updates = members.All.SelectMany(change => UpdatesIn(file, change)).ToList();
            if (updates.Count > 0)
            {
                var oldText = new SourceText(members.Sources[file.Path].Before.Text);
                wholeFiles[file.Path] = file.Before?.WithText(oldText.Apply(updates));
            }
        }
    }

    public Variant ToVariant(string title)
    {
        var files = new Dictionary<string, FileVersion?>(wholeFiles);
        foreach (var (source, fileEdits) in edits.Where(each => !wholeFiles.ContainsKey(each.Key.Path)))
        {
            var original = members.Product.Single(file => file.Path == source.Path).After ?? new FileVersion([]);
            var text = new SourceText(source.Text).Apply([.. fileEdits, .. MissingImports(source)]);
            var lineEnd = new SourceText(original.Text).NewLine;
            files[source.Path] = original.WithText(
                WithoutTypeChecks(source, text).Replace("\n", lineEnd, StringComparison.Ordinal)
            );
        }

        return new Variant(title, files);
    }

    private static IEnumerable<TextEdit> UpdatesIn(ChangedFile file, MemberChange change)
    {
        if (
            change is { IsEdited: true, Old: { } old, New: { } now }
            && old.File.Path == file.Path
            && old.Name == now.Name
        )
        {
            yield return old.ReplaceWith(now.Text);
        }
    }

    private static string? OldTextFor(MemberChange change, Member old, Member now)
    {
        if (
            !change.ChangesSignature
            && old.Key == now.Key
            && !change.IsRenamed
            && old.Declaration.ParameterNames.SequenceEqual(now.Declaration.ParameterNames)
        )
        {
            return old.Text;
        }

        var lost = old.Declaration.ParameterNames.Except(now.Declaration.ParameterNames);
        var hasItsParameters = !CodeText.Identifiers(old.BodyCode).Overlaps(lost);
        if (now.IsFunction && hasItsParameters)
        {
            return now.Header + old.Body;
        }

        return change.ChangesSignature || change.IsRenamed ? null : old.Text;
    }

    /// <summary>An emptied body would fail TypeScript's checks of return types and unused names.</summary>
    private static string WithoutTypeChecks(SourceFile source, string text)
    {
        if (source.Language is not (SourceLanguage.TypeScript or SourceLanguage.Tsx))
        {
            return text;
        }

        var afterShebang = text.StartsWith("#!", StringComparison.Ordinal)
            ? text.IndexOf('\n', StringComparison.Ordinal) + 1
            : 0;
        return text.Insert(afterShebang, "// @ts-nocheck\n");
    }

    private static bool Declares(SourceFile file, string key) =>
        file.Members.Concat(file.Imports).Any(member => member.Key == key);

    /// <summary>Not if a compiler would then find some of its members twice.</summary>
    private bool CanComeBackWhole(ChangedFile file) =>
        !members.All.Exists(change =>
            change is { IsMoved: true, IsRenamed: false } && change.Old?.File.Path == file.Path
        );

    private void BringBack(Member old)
    {
        var home = members.Sources[old.File.Path].After;
        if (Declares(home, old.Key))
        {
            return;
        }

        if (old.Declaration.Standalone is { } statement)
        {
            Insert(home, home.Text.Length, $"\n{statement}\n", old);
        }
        else if (old.Declaration.IsStatement && SiblingOf(old, home) is { } sibling)
        {
            Insert(sibling.File, sibling.Declaration.Start, $"{old.Text}\n\n{sibling.Indent}", old);
        }
        else if (old.Declaration is { IsStatement: true, Container: "" })
        {
            Insert(home, home.Text.Length, $"\n{old.Text}\n", old);
        }
    }

    /// <summary>The member that it stood before, else any in the same type.</summary>
    private Member? SiblingOf(Member old, SourceFile home)
    {
        bool IsSibling(Member member) =>
            member.Declaration.IsStatement
            && member.Declaration.Container == old.Declaration.Container
            && member.File.Scope == home.Scope;

        var later = members.All.Where(change =>
            change.Old?.File == old.File && change.Old.Declaration.Start > old.Declaration.Start
        );
        var inOrder = later
            .OrderBy(change => change.Old?.Declaration.Start)
            .Select(change => change.New)
            .OfType<Member>();
        var anywhere = members.Sources.Values.SelectMany(source => source.After.Members);
        return inOrder.Concat(home.Members).Concat(anywhere).FirstOrDefault(IsSibling);
    }

    private void Replace(Member member, string text)
    {
        var end = member.File.Text.Length;
        EditsOf(member.File).AddRange([member.ReplaceWith(text), TextEdit.Insert(end, member.Declaration.KeepAlive)]);
    }

    private void Insert(SourceFile file, int offset, string text, Member old)
    {
        EditsOf(file).Add(TextEdit.Insert(offset, text));
        Borrow(old, into: file);
    }

    private void Borrow(Member old, SourceFile into)
    {
        borrowed.TryAdd(into, []);
        borrowed[into].Add(old);
    }

    private List<TextEdit> EditsOf(SourceFile file)
    {
        edits.TryAdd(file, []);
        return edits[file];
    }

    /// <summary>The imports that old text needs, and the file no longer has.</summary>
    private IEnumerable<TextEdit> MissingImports(SourceFile file)
    {
        var needed = borrowed.GetValueOrDefault(file, []).SelectMany(old => ImportsUsedBy(old, file));
        var lines = needed
            .Where(import => !Declares(file, import.Key))
            .DistinctBy(import => import.Key)
            .Select(import => import.Declaration.Standalone);
        return lines.OfType<string>().Select(line => TextEdit.Insert(file.ImportOffset, $"\n{line}\n"));
    }

    private static IEnumerable<Member> ImportsUsedBy(Member old, SourceFile target)
    {
        // A using names a namespace, which the code does not repeat.
        if (target.Language == SourceLanguage.CSharp)
        {
            return old.File.Imports;
        }

        var words = CodeText.Identifiers(CodeText.WithoutComments(target.Path, old.Text));
        return old.File.Imports.Where(import => words.Contains(import.Name.Split('.')[0]));
    }
}
