using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Briefing.Bundles;

/// <summary>Whether a project has a bundle of tooling.</summary>
[JsonConverter(typeof(EnumNameConverter<BundleStatus>))]
internal enum BundleStatus
{
    Present,
    Missing,

    /// <summary>It is not there, and this kind of project has no use for it.</summary>
    NotApplicable,
}
