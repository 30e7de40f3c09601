using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Cli.Commands.Options;

/// <summary><c>--package</c>, for the commands that can be held to one package of a monorepo.</summary>
internal static class PackageOption
{
    public static Option<string?> Create() =>
        Verb.Value("--package", "PATH", "A monorepo package, by path or name; by default the one you are in");
}
