using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.WebChat;

/// <summary>How much of a file went into a pack.</summary>
[JsonConverter(typeof(EnumNameConverter<PackedForm>))]
internal enum PackedForm
{
    Whole,

    /// <summary>Only its declarations, to meet the budget.</summary>
    Skeleton,

    /// <summary>None of it, to meet the budget.</summary>
    LeftOut,

    /// <summary>None of it, since it cannot be read as text.</summary>
    Binary,
}
