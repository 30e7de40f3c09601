using System.Security.Cryptography;
using System.Text;

namespace SpecFlowAgent.Core.Text;

/// <summary>SHA-256 in lower-case hex, as <c>sha256sum</c> prints it.</summary>
internal static class Hash
{
    public static string Sha256(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string Sha256(string text) => Sha256(Encoding.UTF8.GetBytes(text));

    public static string Sha256(Stream stream) => Convert.ToHexStringLower(SHA256.HashData(stream));
}
