using System.Text.RegularExpressions;
using Microsoft.Build.Construction;
using Microsoft.Build.Evaluation;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.MSBuild;

/// <summary>
/// Finds where the project's own files give a property its value, following <c>$(Other)</c> to the literal.
/// </summary>
internal sealed partial class PropertyLocator(DotNetInstallation dotnet)
{
    // A property may refer to itself, as in <Version>$(Version)-beta</Version>.
    private const int MaxReferencesFollowed = 8;

    /// <summary>Null if only the SDK or the environment sets it.</summary>
    public PropertyLocation? Locate(Project project, string name) => Locate(project, name, referencesFollowed: 0);

    private PropertyLocation? Locate(Project project, string name, int referencesFollowed)
    {
        if (referencesFollowed > MaxReferencesFollowed || FindOwnElement(project, name) is not { } element)
        {
            return null;
        }

        var reference = LeadingReference().Match(element.Value);
        if (reference.Success)
        {
            return Locate(project, reference.Groups[1].Value, referencesFollowed + 1);
        }

        var location = element.Location;
        return new PropertyLocation(MSBuildText.RelativePath(location.File), location.Line, location.Column);
    }

    /// <summary>The last element outside the SDK that sets the property.</summary>
    private ProjectPropertyElement? FindOwnElement(Project project, string name)
    {
        var property = project.GetProperty(name);
        while (property?.Xml is { } element && dotnet.Contains(element.Location.File))
        {
            property = property.Predecessor;
        }

        return property?.Xml;
    }

    // The "Base" of "$(Base)-beta"
    [GeneratedRegex(@"^\s*\$\((\w+)\)")]
    private static partial Regex LeadingReference();
}
