using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>
/// One hash for the tests and one for the rest of the code, which show what changed between two receipts.
/// </summary>
internal sealed record CodeState(string Product, string Tests)
{
    private const int HashLength = 16;

    /// <param name="hashes">Of each file of the work tree.</param>
    /// <param name="files">The project's files.</param>
    public static CodeState Of(Dictionary<string, string> hashes, FileStore files)
    {
        var roles = new FileRoles(files);
        var byIsTest = hashes.ToLookup(file => roles.Of(file.Key) == FileRole.Test);
        string Fingerprint(bool isTest) => WorkTree.ExactFingerprint(byIsTest[isTest].ToDictionary())[..HashLength];

        return new CodeState(Product: Fingerprint(isTest: false), Tests: Fingerprint(isTest: true));
    }
}
