namespace SpecFlowAgent.Tests.Support;

/// <summary>Project and solution files for tests.</summary>
public static class DotNetFiles
{
    public static string Library(string body = "", string properties = "") =>
        $"<Project Sdk=\"Microsoft.NET.Sdk\"><PropertyGroup><TargetFramework>net10.0</TargetFramework>{properties}</PropertyGroup>{body}</Project>";

    public static string TestProject(string body = "") => Library(body, "<IsTestProject>true</IsTestProject>");

    public static string Items(string items) => $"<ItemGroup>{items}</ItemGroup>";

    public static string Reference(string path) => Items($"<ProjectReference Include=\"{path}\"/>");

    public static string Props(string properties) => $"<Project><PropertyGroup>{properties}</PropertyGroup></Project>";

    public static string Solution(params string[] projects) =>
        $"<Solution>{string.Concat(projects.Select(path => path.StartsWith('<') ? path : $"<Project Path=\"{path}\"/>"))}</Solution>";

    public static string NotBuilt(string path) => $"<Project Path=\"{path}\"><Build Project=\"false\"/></Project>";
}
