using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Sessions;

/// <summary>The short description of a planned session, in its phase's folder.</summary>
internal sealed partial class Stub
{
    private readonly TextFile text;

    private Stub(TextFile text, SessionId named) => (this.text, FileId) = (text, named);

    public MarkdownFile File => field ??= new(text);

    /// <summary>The part with the title and the labels.</summary>
    public MarkdownFile Header => field ??= MarkdownFile.Header(text);

    public SessionId Id =>
        field ??=
            SessionId.Parse(Header.Label("Session ID")?.Value) is { } stated && stated.Slot == FileId.Slot
                ? stated
                : SessionId.New(FileId.Phase, FileId.Number, FileId.Letter, AsciiText.Slug(FileId.Name));

    /// <summary>The id as the file's name gives it.</summary>
    public SessionId FileId { get; }

    public string Path => text.Path;

    public string Title =>
        Header.Headings.FirstOrDefault() is { Level: 1 } title ? TitlePrefix().Replace(title.Text, "") : Id.Name;

    public PackageScope PackageScope => field ??= PackageScope.Read(Header);

    public List<Prerequisite> Prerequisites =>
        Prerequisite.In(File, File.Section("Prerequisites")).FindAll(required => required.Id != Id);

    public string Section(string name) => File.Section(name) is { } section ? File.Body(section) : "";

    public static string FileName(SessionId id) => $"session_{id.Label}_{id.Name.Replace('-', '_')}.md";

    public static Stub? Read(FileStore files, int phase, string path)
    {
        var name = ProjectPath.NameOf(path);
        var named =
            NameOfFile().Match(name) is { Success: true } match
                ? SessionId.New(phase, int.Parse(match.Groups[1].Value), match.Groups[2].Value, match.Groups[3].Value)
            : name.EndsWith(".md", StringComparison.Ordinal) ? SessionId.Parse(name[..^3])
            : null;
        return named is not null && files.Read(path) is { } file ? new(file, named) : null;
    }

    [GeneratedRegex(@"^session_([0-9]{1,6})([a-z]?)_(.+)\.md$")]
    private static partial Regex NameOfFile();

    [GeneratedRegex(@"^Session\s+[0-9]+[a-z]?\s*[:-]\s*", RegexOptions.IgnoreCase)]
    private static partial Regex TitlePrefix();
}
