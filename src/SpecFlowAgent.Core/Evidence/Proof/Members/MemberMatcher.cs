namespace SpecFlowAgent.Core.Evidence.Proof.Members;

/// <summary>Finds, for each member at the base, the one that it has become.</summary>
internal sealed class MemberMatcher(List<Member> before, List<Member> after)
{
    // Shorter bodies, such as "{ return 0; }", are the same by chance.
    private const int MinRenamedBodyLength = 16;

    private readonly HashSet<Member> paired = [];
    private readonly List<MemberChange> changes = [];

    public List<MemberChange> Match()
    {
        Pair(member => (member.File.Path, member.Key, member.Kind));
        Pair(member => (member.File.Scope, member.Key, member.Kind));
        Pair(member => (member.File.Path, member.Key));
        PairAddedOptionalParameters();
        Pair(MovedKeyOf, isRenamed: true);
        Pair(RenamedKeyOf, isRenamed: true);
        changes.AddRange(Alone(before).Select(old => new MemberChange(old, New: null)));
        changes.AddRange(Alone(after).Select(added => new MemberChange(Old: null, added)));
        return changes;
    }

    /// <summary>
    /// A module's function of the same name in another file. Most files have a default export or a main.
    /// </summary>
    private static object MovedKeyOf(Member member) =>
        member.File.IsCompiled || member.Name is "default" or "main" or "exports" ? member : (member.Key, member.Kind);

    private static object RenamedKeyOf(Member member) =>
        member.IsFunction && member.BodyCode.Length >= MinRenamedBodyLength ? member.BodyCode : member;

    private static bool DifferInOptionalParameters(Member one, Member other) =>
        one.Declaration.ShorterOverloads.Contains(other.Declaration.Overload)
        || other.Declaration.ShorterOverloads.Contains(one.Declaration.Overload)
        || one.Declaration.ShorterOverloads.Intersect(other.Declaration.ShorterOverloads).Any();

    private List<Member> Alone(List<Member> members) => members.FindAll(member => !paired.Contains(member));

    private void Pair<TKey>(Func<Member, TKey> keyOf, bool isRenamed = false)
    {
        var candidates = Alone(after).ToLookup(keyOf);
        foreach (var old in Alone(before))
        {
            Add(old, candidates[keyOf(old)], isRenamed);
        }
    }

    /// <summary>Side by side, the two would make a call ambiguous.</summary>
    private void PairAddedOptionalParameters()
    {
        var candidates = Alone(after).ToLookup(member => (member.Declaration.Container, member.Name));
        foreach (var old in Alone(before))
        {
            var sameName = candidates[(old.Declaration.Container, old.Name)];
            Add(old, sameName.Where(member => DifferInOptionalParameters(member, old)), isRenamed: false);
        }
    }

    private void Add(Member old, IEnumerable<Member> candidates, bool isRenamed)
    {
        if (candidates.FirstOrDefault(member => !paired.Contains(member)) is { } successor)
        {
            paired.Add(old);
            paired.Add(successor);
            changes.Add(new MemberChange(old, successor) { IsRenamed = isRenamed });
        }
    }
}
