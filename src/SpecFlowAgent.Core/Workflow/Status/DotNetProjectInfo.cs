using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>An evaluated project in <c>spec projects</c>. <c>Error</c> says why it could not be evaluated.</summary>
internal sealed record DotNetProjectInfo(
    string Name,
    string Path,
    List<string> TargetFrameworks,
    bool IsTest,
    List<string> References,
    List<PackageReference> Packages,
    string? OutputKind,
    string? Error
);
