namespace SpecFlowAgent.Core.Import.Chats.Markdown;

/// <summary>A line that may say who speaks next, such as "## User" or "**ChatGPT:** Sure".</summary>
/// <param name="Line">Its line number.</param>
/// <param name="Style">How it is written, such as "##" or "**". The marks of one chat share a style.</param>
/// <param name="Name">The speaker, in lower case.</param>
/// <param name="RestOfLine">The start of the message, if it is on the same line.</param>
internal sealed record SpeakerMark(int Line, string Style, string Name, string RestOfLine)
{
    private static readonly string[] PersonNames = ["you", "user", "human", "me", "prompt", "question"];

    private static readonly string[] ModelNames =
    [
        "chatgpt",
        "claude",
        "assistant",
        "cursor",
        "gemini",
        "copilot",
        "response",
        "answer",
        "ai",
        "model",
        "bot",
        "gpt",
        "grok",
        "perplexity",
        "deepseek",
    ];

    public bool IsPerson => PersonNames.Contains(Name);

    public bool IsModel => ModelNames.Contains(Name);
}
