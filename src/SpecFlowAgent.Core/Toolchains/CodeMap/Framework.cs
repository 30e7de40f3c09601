using System.IO.Enumeration;

namespace SpecFlowAgent.Core.Toolchains.CodeMap;

/// <summary>A framework, how to recognise it, and what code that uses it usually has to mind.</summary>
/// <param name="Name">As its makers write it.</param>
/// <param name="Packages">The packages that show it. A closing star stands for any rest of the name.</param>
/// <param name="Conventions">A few sentences for an agent's rules.</param>
internal sealed record Framework(string Name, string[] Packages, string Conventions)
{
    public bool IsShownBy(string package) =>
        Packages.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, package));
}
