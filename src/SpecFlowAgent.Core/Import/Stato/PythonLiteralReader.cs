using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Import.Stato;

/// <summary>
/// Reads the literals that a Python file assigns. Nothing is evaluated: any other value is passed over and counted.
/// </summary>
internal sealed partial class PythonLiteralReader(TextFile file, SkipLog skips)
{
    private readonly PythonScanner scanner = new(file);
    private readonly List<PythonScope> scopes = [new PythonScope(Class: "", Values: [])];

    /// <summary>
    /// The indent of the assignments that count: 0 outside a class, and null until a class has a body.
    /// </summary>
    private int? bodyIndent = 0;

    /// <summary>The module's own scope, and then one for each top-level class.</summary>
    public List<PythonScope> Read()
    {
        while (!scanner.IsAtEnd)
        {
            ReadStatement();
        }

        return scopes;
    }

    private void ReadStatement()
    {
        var start = scanner.Take(StatementStart());
        var indent = start.Groups["indent"].Length;
        var assignedName = start.Groups["name"];
        var restPosition = scanner.Position;
        if (!scanner.IsAtEnd && (assignedName.Success || scanner.Current is not ('\n' or '#')))
        {
            TrackScope(indent, start.Groups["class"]);
        }

        if (assignedName.Success && indent == bodyIndent)
        {
            var scope = indent == 0 ? scopes[0] : scopes[^1];
            if (TryReadAssignedValue(scope, assignedName.Value))
            {
                return;
            }

            skips.Add("a value that is code, not a literal");
        }

        scanner.SkipStatementFrom(restPosition);
    }

    private void TrackScope(int indent, Group className)
    {
        if (indent > 0)
        {
            bodyIndent ??= indent;
        }
        else if (className.Success)
        {
            bodyIndent = null;
            scopes.Add(new PythonScope(className.Value, Values: []));
        }
        else
        {
            bodyIndent = 0;
        }
    }

    private bool TryReadAssignedValue(PythonScope scope, string name)
    {
        if (!new PythonValueParser(scanner).TryParse(out var value) || !scanner.Take(LineEnd()).Success)
        {
            return false;
        }

        scope.Values[name] = value;
        return true;
    }

    // The indent, and then "class Name", "name = " or "name: type = " if the line has one of them.
    [GeneratedRegex(@"\G(?<indent>[ \t]*)(class\s+(?<class>\w+)|(?<name>\w+)[ \t]*(:[^=\n]+)?=(?!=)[ \t]*)?")]
    private static partial Regex StatementStart();

    [GeneratedRegex(@"\G[ \t]*(#.*)?(\n|\z)")]
    private static partial Regex LineEnd();
}
