using System.Text;

namespace SpecFlowAgent.Core.Storage;

/// <summary>How some text is encoded, and how many bytes of byte-order mark come before it.</summary>
internal readonly record struct DetectedEncoding(Encoding Encoding, int BomLength);
