using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Toolchains.Versions;

/// <summary>Raises the third number of a version.</summary>
internal static partial class PatchVersion
{
    /// <summary>"1.2.3-beta" becomes "1.2.4-beta", and "1.2" becomes "1.2.1". Null for what is no version.</summary>
    public static string? Increment(string version)
    {
        var numbers = VersionNumbers().Match(version);
        if (!numbers.Success)
        {
            return null;
        }

        var majorAndMinor = numbers.Groups["head"].Value;
        var patchDigits = numbers.Groups["patch"];
        var patch = patchDigits.Success ? long.Parse(patchDigits.Value) : 0;
        var suffix = version[numbers.Length..];
        return $"{majorAndMinor}.{patch + 1}{suffix}";
    }

    /// <summary>Whether the numbers of one version are those of another with the patch raised by one.</summary>
    public static bool IsNext(string before, string after) => Increment(NumbersOf(before)) == NumbersOf(after);

    /// <summary>Without the pre-release and build labels, which may hold the time.</summary>
    public static string NumbersOf(string version) => version.Split('-', '+')[0];

    // The "v1.2.3" of "v1.2.3-beta". The patch may be missing, but not be something else, as in "1.2.$(Build)".
    [GeneratedRegex(@"^(?<head>v?[0-9]+\.[0-9]+)(\.(?<patch>[0-9]{1,15})|(?![.$]))(?![0-9])")]
    private static partial Regex VersionNumbers();
}
