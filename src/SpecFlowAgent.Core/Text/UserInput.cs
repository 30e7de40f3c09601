namespace SpecFlowAgent.Core.Text;

/// <summary>Checks text that a user gave on the command line.</summary>
internal static class UserInput
{
    /// <param name="text">What was given.</param>
    /// <param name="what">What to call it in the error.</param>
    /// <returns>The text on one line.</returns>
    public static string RequireLine(string? text, string what)
    {
        var line = Words.ToSingleLine(text ?? "");
        var hasControlCharacter = line.Any(c => char.IsControl(c) && c != '\t');
        if (line.Length == 0 || hasControlCharacter)
        {
            throw SpecException.Usage(
                $"The {what} is empty or holds a control character.",
                "Give it in plain words; --help shows an example."
            );
        }

        return line;
    }

    /// <summary>
    /// As <see cref="RequireLine"/>, but lines are never joined: that would make two commands into one.
    /// </summary>
    public static string RequireCommand(string? text, string what)
    {
        var command = RequireLine(text, what);
        if (command != text?.Trim())
        {
            throw SpecException.Usage(
                $"The {what} has several lines.",
                "Join its commands with &&, or put them in a script and name that."
            );
        }

        return command;
    }
}
