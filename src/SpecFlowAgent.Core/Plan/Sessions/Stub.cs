using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Sessions;

/// <summary>The short description of a planned session, in its phase's folder. It is parsed on first use.</summary>
internal sealed partial class Stub
{
    public const string FormerLabel = "Former ID";

    private const string Extension = ".md";

    private readonly TextFile text;

    private Stub(TextFile text, SessionId fileId)
    {
        this.text = text;
        FileId = fileId;
    }

    public MarkdownFile File => field ??= new MarkdownFile(text);

    /// <summary>The part with the title and the labels.</summary>
    public MarkdownFile Header => field ??= MarkdownFile.ParseHeader(text);

    /// <summary>The id that the header states, if it has the same number as the file; else the file's.</summary>
    public SessionId Id => field ??= ReadId();

    /// <summary>The id as the file's name gives it.</summary>
    public SessionId FileId { get; }

    /// <summary>
    /// The ids that it had before it got a number of its own. Work on other branches may still use them.
    /// </summary>
    public List<SessionId> FormerIds => field ??= ReadFormerIds();

    public string Path => text.Path;

    /// <summary>False for one that is only in memory, made from what the tracker or the count says.</summary>
    public bool IsWritten { get; private init; } = true;

    /// <summary>False where nothing but a count says that the session exists, so that its title is made up.</summary>
    public bool IsNamed { get; private init; } = true;

    public string Text => text.Text;

    public string Title
    {
        get
        {
            var heading = Header.Headings.FirstOrDefault();
            return heading is { Level: 1 } ? TitlePrefix().Replace(heading.Text, "") : Id.Name;
        }
    }

    public PackageScope PackageScope => field ??= PackageScope.Read(Header);

    public List<Prerequisite> Prerequisites
    {
        get
        {
            var named = Prerequisite.In(File, File.FindSection("Prerequisites"));
            return named.FindAll(required => required.Id != Id);
        }
    }

    public static string FileName(SessionId id) => $"session_{id.Label}_{id.Name.Replace('-', '_')}{Extension}";

    public static Stub Unwritten(TextFile text, SessionId id, bool isNamed) =>
        new(text, id) { IsWritten = false, IsNamed = isNamed };

    /// <summary>Null if the file is not named like a stub, or is not there.</summary>
    public static Stub? Read(FileStore files, int phase, string path)
    {
        if (ParseFileName(ProjectPath.NameOf(path), phase) is not { } fileId)
        {
            return null;
        }

        return files.Read(path) is { } text ? new Stub(text, fileId) : null;
    }

    /// <summary>A section's text; empty if there is no such section.</summary>
    public string Section(string name) => File.FindSection(name) is { } section ? File.BodyOf(section) : "";

    /// <summary>A stub is named like <c>session_03b_name.md</c>, or after its whole session id.</summary>
    private static SessionId? ParseFileName(string fileName, int phase)
    {
        var match = NumberedFileName().Match(fileName);
        if (match.Success)
        {
            var number = int.Parse(match.Groups[1].Value);
            return SessionId.New(phase, number, letter: match.Groups[2].Value, name: match.Groups[3].Value);
        }

        var isMarkdown = fileName.EndsWith(Extension, StringComparison.Ordinal);
        return isMarkdown ? SessionId.Parse(fileName[..^Extension.Length]) : null;
    }

    private List<SessionId> ReadFormerIds()
    {
        if (!Text.Contains(FormerLabel, StringComparison.Ordinal))
        {
            return [];
        }

        return [.. Header.FindLabels(FormerLabel).Select(label => SessionId.Parse(label.Value)).OfType<SessionId>()];
    }

    private SessionId ReadId()
    {
        var stated = SessionId.Parse(Header.FindHeaderLabel("Session ID")?.Value);
        if (stated is not null && stated.Slot == FileId.Slot)
        {
            return stated;
        }

        return SessionId.New(FileId.Phase, FileId.Number, FileId.Letter, AsciiText.Slugify(FileId.Name));
    }

    [GeneratedRegex(@"^session_([0-9]{1,6})([a-z]?)_(.+)\.md$")]
    private static partial Regex NumberedFileName();

    // The "Session 03: " of "Session 03: Sign-in"
    [GeneratedRegex(@"^Session\s+[0-9]+[a-z]?\s*[:-]\s*", RegexOptions.IgnoreCase)]
    private static partial Regex TitlePrefix();
}
