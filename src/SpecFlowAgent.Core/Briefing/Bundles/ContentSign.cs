namespace SpecFlowAgent.Core.Briefing.Bundles;

/// <summary>Text to look for, and the paths of the files to look in. Both are regexes that ignore case.</summary>
internal sealed record ContentSign(string InFiles, string Text);
