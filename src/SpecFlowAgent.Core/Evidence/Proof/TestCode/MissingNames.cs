using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence.Proof.Members;

namespace SpecFlowAgent.Core.Evidence.Proof.TestCode;

/// <summary>
/// Recognises the failure of a test that asked for something which is not there. That proves nothing.
/// </summary>
internal static partial class MissingNames
{
    /// <param name="message">Why the test failed.</param>
    /// <param name="members">The change. "prices.reduce is not a function" may be the very bug that it mends.</param>
    public static bool Explain(string message, MemberChanges members)
    {
        var member = MissingMember().Match(message);
        return member.Success && members.Trouble is null
            ? members.AllNames.Contains(member.Groups["name"].Value)
            : Explain(message);
    }

    public static bool Explain(string message) => Message().IsMatch(message);

    [GeneratedRegex(@"\b(?!_)\w+\.(?<name>\w+) is not a function|' object has no attribute '(?<name>\w+)'")]
    private static partial Regex MissingMember();

    [GeneratedRegex(
        @"is not (a function|a constructor|defined)\b|does not provide an export|Cannot find (module|package)"
            + @"|MODULE_NOT_FOUND|\bENOENT\b|Failed to (load|resolve)" // JavaScript
            + @"|\b(NameError|ImportError|ModuleNotFoundError|FileNotFoundError)\b|No module named"
            + @"|(?<!'NoneType' object) (has no|does not have the) attribute|unexpected keyword argument"
            + @"|positional arguments? but|missing \d+ required" // Python
            + @"|\b(Missing(Method|Member|Field)|TypeLoad|FileNotFound)Exception\b" // .NET
            + @"|\b(NoMethodError|NoSuchMethod\w+|ClassNotFoundException)\b|undefined (method|function)"
            + @"|uninitialized constant|: (command )?not found"
    )]
    private static partial Regex Message();
}
