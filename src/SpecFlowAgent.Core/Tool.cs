using System.Reflection;

namespace SpecFlowAgent.Core;

internal static class Tool
{
    public static string Version =>
        typeof(Tool)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()
            ?.InformationalVersion.Split('+')[0]
        ?? "0.0.0";
}
