using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Toolchains.Declarations;

namespace SpecFlowAgent.Core.Evidence.Proof.Members;

/// <summary>What the work did to the product, member by member.</summary>
internal sealed class MemberChanges
{
    public MemberChanges(List<ChangedFile> product, SourceParser parser)
    {
        Product = product;
        Sources = parser.Parse(product);
        Trouble = parser.Trouble;
        var before = Sources.Values.SelectMany(source => source.Before.Members).ToList();
        var after = Sources.Values.SelectMany(source => source.After.Members).ToList();
        All = new MemberMatcher(before, after).Match();
        RemovedNames = [.. before.Select(member => member.Name).Except(after.Select(member => member.Name))];
        var testable = before.Where(member =>
            member.Kind != DeclarationKind.Value || member.Name is [>= 'A' and <= 'Z', ..]
        );
        RemovedFunctionsAndTypes = [.. testable.Select(member => member.Name).Intersect(RemovedNames)];
        NewNames = [.. after.Select(member => member.Name).Except(before.Select(member => member.Name))];
    }

    public List<ChangedFile> Product { get; }

    /// <summary>By path, the files that could be parsed.</summary>
    public Dictionary<string, (SourceFile Before, SourceFile After)> Sources { get; }

    /// <summary>Why some source was not parsed; null if all was.</summary>
    public string? Trouble { get; }

    /// <summary>Every member of the changed files, changed or not.</summary>
    public List<MemberChange> All { get; }

    public HashSet<string> RemovedNames { get; }

    /// <summary>Of those, the ones that a test can be about. A field's name is often a local variable's too.</summary>
    public HashSet<string> RemovedFunctionsAndTypes { get; }

    public HashSet<string> NewNames { get; }

    /// <summary>Every name that the changed files declare or import now.</summary>
    public HashSet<string> AllNames =>
        field ??= [
            .. Sources
                .Values.SelectMany(source => source.After.Members.Concat(source.After.Imports))
                .Select(member => member.Name),
        ];

    /// <summary>The members of these files that were added, edited, renamed or moved.</summary>
    public List<MemberChange> In(List<ChangedFile> files)
    {
        var paths = files.Select(file => file.Path).ToHashSet();
        var touched = All.Where(change => change.IsAdded || change.IsEdited || change.IsRenamed || change.IsMoved);
        return [.. touched.Where(change => change.New is { HasMembers: false } && paths.Contains(change.Path))];
    }

    public bool ChangesOnlyComments(ChangedFile file) =>
        file is { Before: not null, After: not null }
        && Sources.TryGetValue(file.Path, out var source)
        && source.Before.CodeIn(0, source.Before.Text.Length) == source.After.CodeIn(0, source.After.Text.Length);

    /// <summary>
    /// Whether a script has new lines that belong to no member, and do more than import or export one.
    /// </summary>
    public bool ChangesLooseStatements(ChangedFile file) =>
        Sources.TryGetValue(file.Path, out var source)
        && !source.After.IsCompiled
        && source.After.LooseLines().Except(source.Before.LooseLines()).Any();

    /// <summary>
    /// Whether these files lost members or were deleted, and no member of theirs is new or different.
    /// </summary>
    public bool OnlyRemove(List<ChangedFile> files)
    {
        bool Removes(ChangedFile file) =>
            file.After is null || All.Exists(change => change.New is null && change.Path == file.Path);

        // An index file loses only the line that imported what is gone.
        bool OnlyLosesWords(ChangedFile file) =>
            file.Before is not null
            && Sources.ContainsKey(file.Path)
            && CodeText.Identifiers(file.OldText).IsProperSupersetOf(CodeText.Identifiers(file.NewText));

        return In(files).Count == 0
            && files.Exists(Removes)
            && files.TrueForAll(file => Removes(file) || OnlyLosesWords(file));
    }

    /// <summary>Whether the tests may need something of a file that its old version does not have.</summary>
    public bool MayAddNames(ChangedFile file)
    {
        var (before, after) = Sources[file.Path];
        var addsImport = after.Imports.Exists(import => !before.Imports.Exists(old => old.Key == import.Key));
        var own = All.Where(change => change.Path == file.Path || change.Old?.File == before);
        return file.Before is null
            || (addsImport && !after.IsCompiled)
            || own.Any(change => change.IsAdded || change.IsRenamed || change.IsMoved || change.ChangesSignature)
            || (!after.IsCompiled && CodeText.Identifiers(after.Text).Overlaps(NewNames));
    }
}
