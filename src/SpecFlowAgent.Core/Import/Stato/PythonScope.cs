using System.Text.Json.Nodes;

namespace SpecFlowAgent.Core.Import.Stato;

/// <summary>The assignments of a class, or of the module itself if <c>Class</c> is empty.</summary>
internal sealed record PythonScope(string Class, JsonObject Values);
