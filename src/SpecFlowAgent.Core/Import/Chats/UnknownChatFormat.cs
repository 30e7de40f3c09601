using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Import.Readers;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>Says why a file in which no reader found a conversation cannot be imported.</summary>
internal static class UnknownChatFormat
{
    public static SpecException ErrorFor(InputFile file)
    {
        if (file.IsZip)
        {
            return Unknown(file, "No file in this archive is in a known format.", line: null);
        }

        if (Words.CollapseWhitespace(file.Head) is "" or "[]" or "[ ]" or "{}")
        {
            return SpecException.Unreadable(
                "empty",
                "The file is empty.",
                "Download or export it again.",
                file.Name,
                line: 1
            );
        }

        if (IsDownloadList(file))
        {
            return SpecException.Unreadable(
                "download-list",
                "This only lists the downloads of an export.",
                "Download the ZIP files that it links to, and import the one with the conversations.",
                file.Name,
                line: 1
            );
        }

        return Unknown(file, "This is in no known format.", line: 1);
    }

    private static bool IsDownloadList(InputFile file) =>
        file.Head.Contains(".zip", StringComparison.Ordinal)
        && file.Head.Contains("https:", StringComparison.Ordinal)
        && JsonHead.IsJson(file);

    private static SpecException Unknown(InputFile file, string cause, int? line) =>
        SpecException.Unreadable("unknown-format", cause, FormatHint.Build(), file.Name, line);
}
