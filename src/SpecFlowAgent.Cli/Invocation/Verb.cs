using System.CommandLine;
using SpecFlowAgent.Core;

namespace SpecFlowAgent.Cli.Invocation;

/// <summary>A command with its examples and what it does. One without a handler only groups others.</summary>
internal sealed class Verb(string name, string description, params string[] examples) : Command(name, description)
{
    public string[] Examples => examples;

    public Func<CommandCall, CommandOutcome>? Handler
    {
        get;
        set
        {
            field = value;
            // The parser insists on a subcommand unless a command has an action of its own.
            SetAction(_ => { });
        }
    }

    /// <summary>Takes the place of the usual error and exit code, for a command that answers another program.</summary>
    public Func<CommandCall, SpecException, CommandOutcome>? OnError { get; private set; }

    public string FullName =>
        Parents.OfType<Verb>().FirstOrDefault() is { } parent ? $"{parent.FullName} {Name}" : Name;

    public static Option<bool> Flag(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string?> Value(string name, string placeholder, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = placeholder };

    public static Option<int?> Number(string name, string placeholder, string description) =>
        new(name) { Description = description, HelpName = placeholder };

    public static Option<string> Choice(string name, string description, params string[] choices) =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong(choices);

    /// <summary>An option that may be given several times.</summary>
    public static Option<string[]> Values(
        string name,
        string placeholder,
        string description,
        params string[] aliases
    ) => new(name, aliases) { Description = description, HelpName = placeholder };

    public static Argument<string> Required(string name, string description) => new(name) { Description = description };

    public static Argument<string?> Optional(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.ZeroOrOne };

    public static Argument<string[]> Several(string name, string description, bool isRequired = true) =>
        new(name)
        {
            Description = description,
            Arity = isRequired ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore,
        };

    public Verb With(params Symbol[] symbols)
    {
        foreach (var symbol in symbols)
        {
            switch (symbol)
            {
                case Option option:
                    Add(option);
                    break;
                case Argument argument:
                    Add(argument);
                    break;
                case Command command:
                    Add(command);
                    break;
            }
        }

        return this;
    }

    /// <summary>Makes a group on its own do what its <c>list</c> does.</summary>
    public Verb ListsByDefault()
    {
        Handler = Subcommands.OfType<Verb>().Single(verb => verb.Name == "list").Handler;
        return this;
    }

    /// <summary>Marks a command that writes, which gives it <c>--dry-run</c>.</summary>
    public Verb Writes(Func<CommandCall, CommandOutcome> handler) =>
        With(Flag(CommandCall.DryRunFlag, "Show the diff and write nothing")).Does(handler);

    public Verb HandlesErrors(Func<CommandCall, SpecException, CommandOutcome> onError)
    {
        OnError = onError;
        return this;
    }

    public Verb Does(Func<CommandCall, CommandOutcome> handler)
    {
        Handler = handler;
        return this;
    }
}
