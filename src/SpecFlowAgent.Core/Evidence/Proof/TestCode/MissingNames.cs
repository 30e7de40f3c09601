using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Evidence.Proof.TestCode;

/// <summary>Recognises the failure of a test that asked for something which is not there. That proves nothing.</summary>
internal static partial class MissingNames
{
    public static bool Explain(string message) => Message().IsMatch(message);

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
