using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Gates.Detection;

/// <summary>A gate that a manifest suggests, with the toolchain that it belongs to, such as "node".</summary>
internal sealed record DetectedGate(string Toolchain, Gate Gate)
{
    public DetectedGate(string toolchain, string name, string command)
        : this(toolchain, new Gate(name, command)) { }
}
