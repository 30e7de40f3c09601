using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>The English phrases by which <see cref="ProposalRules"/> tells what a sentence is.</summary>
internal static partial class Wording
{
    // Straight or curly.
    private const string Apostrophe = @"['\u2019]";

    /// <summary>"I want to build ...", "The goal is ...", "Create a ...".</summary>
    [GeneratedRegex(
        $@"\b(I|we)( want to| need to| would like to|{Apostrophe}d like to| am|{Apostrophe}m| are|{Apostrophe}re)"
            + "( going to| trying to)? (build|add|creat|mak|develop|writ|design)"
            + @"|\b(goal|aim|idea) is\b"
            + @"|\bwant an? (\w+ ){0,4}(app|tool|cli|service|site|script|bot|library|api|thing)\b"
            + "|^(help me )?(build|create|design) (me )?an? ",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Goal();

    /// <summary>"Let's use ...", "We decided ...", "Switch to ...".</summary>
    [GeneratedRegex(
        $@"\b(let{Apostrophe}?s|(we|I)({Apostrophe}ll| will|{Apostrophe}re going to| are going to)) "
            + @"(just )?(use|go with|stick|switch|keep|store|pick|take|adopt|move to)\b"
            + $@"|\b(we|I)({Apostrophe}ve| have)? (decided(?! against| not)|chose|settled|agreed)\b"
            + @"|\bgoing with\b"
            + "|(^|[,:;-] |^actually )(use|go with|switch (to|from)|stick with) ",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Choice();

    /// <summary>"I don't want ...", "No Docker.", "Scrap ...".</summary>
    [GeneratedRegex(
        $@"\b((don{Apostrophe}?t|do not|won{Apostrophe}?t|will not|let{Apostrophe}?s not) (want|use|need)"
            + @"|not going (to use|with)|decided (against|not)|rul(ed?|ing) out|rejected|is overkill)\b"
            + @"|^((no|nah|nope),? )?(no|drop|skip) \w+[.,!]"
            + @"|\b(scrap|ditch|forget about) \w",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Rejection();

    /// <summary>"It must ...", "At most ...", "Never ...".</summary>
    [GeneratedRegex(
        @"\b(must|has to|have to|needs to|cannot exceed|no more than|at most|non.?negotiable"
            + @"|hard (rule|requirement)|deadline|budget is|(should|may|can) (never|not))\b"
            + @"|^(never|always)\b(?! mind)",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Constraint();

    /// <summary>"We still need to ...", "Remember to ...".</summary>
    [GeneratedRegex(
        $@"\b((we|I) (still |also )?(need to|should)|remember to|next step is|don{Apostrophe}?t forget to)\b",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex WorkToDo();

    /// <summary>"Not sure ...", "We haven't decided ...".</summary>
    [GeneratedRegex(
        @"\b(not sure|unsure|dunno|no idea|leave (that|it) (open|for (now|later))|undecided"
            + $"|(haven{Apostrophe}?t|have not|not yet) decided"
            + @"|open question|TBD|to be decided|decide later|(need|have) to (decide|figure out))\b",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Doubt();

    /// <summary>The model's "I'd recommend ...".</summary>
    [GeneratedRegex(
        $@"\b(I({Apostrophe}d| would)? (recommend|suggest|go with)"
            + "|my recommendation"
            + $@"|let{Apostrophe}?s (use|go with))\b",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Recommendation();

    /// <summary>A reply that opens with "Yes" or "Sounds good", and has no "but" on that line.</summary>
    [GeneratedRegex(
        @"^(yes|ok(ay)?|agreed?|sounds good|great|perfect|do (it|that)|go ahead)\b"
            + @"(?![^\n]*\b(but|instead|actually)\b)",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Agreement();
}
