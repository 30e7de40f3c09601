using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Workflow.Status;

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
