using SpecFlowAgent.Core.Processes;

namespace SpecFlowAgent.Tests.Support;

public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute(bool needsShared = false) =>
        Skip =
            Browser is null ? "Install Chromium, or set SPEC_BROWSER to it."
            : needsShared ? Places.WithoutShared
            : null;

    public static string Browser =>
        Environment.GetEnvironmentVariable("SPEC_BROWSER")
        ?? "chromium google-chrome"
            .Split(' ')
            .Select(name => ProgramLocator.Find(new(".", Environment.GetEnvironmentVariable), name))
            .FirstOrDefault(path => path is not null);
}
