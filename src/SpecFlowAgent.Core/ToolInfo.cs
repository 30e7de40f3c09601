using System.Reflection;

namespace SpecFlowAgent.Core;

/// <summary>Facts about this build of the tool.</summary>
internal static class ToolInfo
{
    /// <summary>The version, without the commit hash that the build appends after a plus sign.</summary>
    public static string Version
    {
        get
        {
            var attribute = typeof(ToolInfo).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>();
            return attribute?.InformationalVersion.Split('+')[0] ?? "0.0.0";
        }
    }
}
