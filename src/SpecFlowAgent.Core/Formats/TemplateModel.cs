namespace SpecFlowAgent.Core.Formats;

/// <summary>The values for a template: strings, numbers, booleans, models, and lists of those.</summary>
internal sealed class TemplateModel : Dictionary<string, object?>;
