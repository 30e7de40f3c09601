using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Core;

namespace SpecFlowAgent.Cli.Commands.Options;

/// <summary><c>--budget</c> and <c>--part</c>, for the commands that write text for a model.</summary>
internal static class BudgetOptions
{
    private const int MinBudget = 100;

    public static Option<int?> Budget(string description)
    {
        var option = Verb.Number("--budget", "N", description);
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && int.TryParse(token.Value, out var budget) && budget < MinBudget)
            {
                result.AddError($"--budget must be at least {MinBudget}.");
            }
        });
        return option;
    }

    /// <summary>The part that <c>--part</c> names, or all of them.</summary>
    public static List<string> SelectPart(List<string> parts, int? number)
    {
        if (number is null)
        {
            return parts;
        }

        if (number < 1 || number > parts.Count)
        {
            throw SpecException.Usage($"There is no part {number}.", $"Name one from 1 to {parts.Count}.");
        }

        return [parts[number.Value - 1]];
    }
}
