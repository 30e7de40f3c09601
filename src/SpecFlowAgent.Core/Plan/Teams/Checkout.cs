using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Teams;

/// <summary>Who is working, and where. Two agents of one person differ in the checkout.</summary>
/// <param name="Person">As git knows them.</param>
/// <param name="Id">A hash of the machine's name and the checkout's path, which gives neither away.</param>
/// <param name="Branch">Empty for none.</param>
internal sealed record Checkout(string Person, string Id, string Branch)
{
    private const int IdLength = 8;

    public static string IdOf(string directory)
    {
        var path = Path.TrimEndingDirectorySeparator(SymbolicLinks.Resolve(directory) ?? directory);
        return Hash.Sha256($"{Environment.MachineName}\n{path}")[..IdLength];
    }

    public override string ToString() =>
        Words.ToSingleLine(
            Branch.Length == 0 ? $"{Person} (checkout {Id})" : $"{Person} (checkout {Id}, branch {Branch})"
        );
}
