using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.WebChat;

/// <summary><c>spec pack</c>: bundles code and context for a web chat, within a budget or split into parts.</summary>
internal sealed class PackBuilder
{
    private const int DefaultPartTokens = 30_000;
    private const int PartHeaderTokens = 40;
    private const int MaxNamedLeftOut = 20;

    private readonly ProjectStore store;
    private readonly ProjectView project;
    private readonly Dictionary<string, PackSection> sectionsByTitle = [];
    private readonly Dictionary<string, string> textsByPath = [];
    private readonly Dictionary<string, string> blocksByPath = [];
    private readonly Dictionary<string, PackedFile> filesByPath = [];

    private PackBuilder(ProjectStore store)
    {
        this.store = store;
        project = store.Read();
    }

    /// <param name="store">The project.</param>
    /// <param name="mentions">What to pack, as the user typed it.</param>
    /// <param name="budget">The most tokens of the whole, or of each part.</param>
    /// <param name="isChunked">Whether to split the pack into parts, and cut nothing.</param>
    public static PackResult Build(ProjectStore store, List<string> mentions, int? budget, bool isChunked)
    {
        var builder = new PackBuilder(store);
        builder.AddMentions(mentions);
        var parts = isChunked ? builder.SplitIntoParts(budget) : builder.ComposeOnePart(budget);
        return new PackResult(parts, parts.Sum(TokenCounter.Count), [.. builder.filesByPath.Values]);
    }

    private static string FileBlock(string path, string text, string headingSuffix = "")
    {
        var language = Path.GetExtension(path).TrimStart('.');
        return $"\n## FILE: {path}{headingSuffix}\n\n{CodeFence.Wrap(text, language)}";
    }

    private static string SectionBlock(PackSection section) =>
        $"\n## {section.Title}\n\n{SecretScanner.Redact(section.Text)}";

    private static string WithPartHeader(string part, int number, int count)
    {
        var instruction = number < count ? "Reply only \"OK\", and wait for the next." : "This is the last.";
        return $"[Part {number} of {count}. {instruction}]\n{part}";
    }

    private void AddMentions(List<string> mentions)
    {
        var resolver = new MentionResolver(store, project);
        var paths = new List<string>();
        foreach (var mention in mentions)
        {
            var content = resolver.Resolve(mention);
            paths.AddRange(content.Paths.Where(path => project.Files.Exists(path) && project.Root.Contains(path)));
            if (content.Section is { } section)
            {
                sectionsByTitle[section.Title] = section;
            }
        }

        foreach (var path in paths.Distinct())
        {
            AddFile(path);
        }
    }

    private void AddFile(string path)
    {
        if (project.Files.TryReadText(path) is not { } text)
        {
            filesByPath[path] = new PackedFile(path, PackedForm.Binary, Tokens: 0);
            return;
        }

        textsByPath[path] = SecretScanner.Redact(SourceText.ToLf(text));
        SetBlock(path, PackedForm.Whole, FileBlock(path, textsByPath[path]));
    }

    private void SetBlock(string path, PackedForm form, string block)
    {
        blocksByPath[path] = block;
        filesByPath[path] = new PackedFile(path, form, TokenCounter.Count(block));
    }

    private List<string> SplitIntoParts(int? budget)
    {
        var partTokens = budget ?? DefaultPartTokens;
        var room = Math.Max(PartHeaderTokens, partTokens - PartHeaderTokens);
        var parts = TokenCounter.Split(Compose(), room);
        if (parts.Count == 1)
        {
            return parts;
        }

        return [.. parts.Select((part, index) => WithPartHeader(part, index + 1, parts.Count))];
    }

    private List<string> ComposeOnePart(int? budget)
    {
        if (budget is { } maxTokens && !TokenCounter.FitsBudget(Compose(), maxTokens))
        {
            ShrinkTo(maxTokens);
        }

        return [Compose()];
    }

    /// <summary>Cuts files down to skeletons, and leaves files out only if that is not enough.</summary>
    private void ShrinkTo(int budget)
    {
        var skeletons = Skeletons.Of(textsByPath, new DotNetSdk(store.Root, store.Context));
        var withSkeleton = filesByPath.Values.Where(file => skeletons.ContainsKey(file.Path));
        ReplaceLongest(withSkeleton, budget, PackedForm.Skeleton, path =>
            FileBlock(path, skeletons[path], " " + Skeletons.Notice)
        );

        var included = filesByPath.Values.Where(file => file.As is PackedForm.Whole or PackedForm.Skeleton);
        ReplaceLongest(included, budget, PackedForm.LeftOut, _ => "");

        var tokens = CountTokens();
        if (tokens > budget)
        {
            throw SpecException.Refused(
                "budget-too-small",
                $"Without any file it still takes {tokens} tokens.",
                "Raise --budget, or add --chunk to split it into parts."
            );
        }
    }

    /// <summary>Gives files a shorter form, the longest first, until the pack fits.</summary>
    private void ReplaceLongest(
        IEnumerable<PackedFile> files,
        int budget,
        PackedForm form,
        Func<string, string> blockOf
    )
    {
        var excess = CountTokens() - budget;
        foreach (var file in files.OrderByDescending(file => file.Tokens).ToList())
        {
            if (excess <= 0)
            {
                return;
            }

            SetBlock(file.Path, form, blockOf(file.Path));
            excess -= file.Tokens - filesByPath[file.Path].Tokens;

            // The running total is a guess, which the real count then confirms.
            if (excess <= 0)
            {
                excess = CountTokens() - budget;
            }
        }
    }

    private int CountTokens() => TokenCounter.Count(Compose());

    private string Compose()
    {
        var leftOut = filesByPath.Values.Where(file => file.As == PackedForm.LeftOut).Select(file => file.Path);
        var model = new TemplateModel
        {
            ["project"] = SecretScanner.Redact(Words.ToSingleLine(project.State.ProjectName)),
            ["left_out"] = Words.CommaList(leftOut, MaxNamedLeftOut),
        };
        var instructions = TemplateRenderer.Render(project.Files, "prompts/pack.md", model);
        var sections = sectionsByTitle.Values.Select(SectionBlock);
        return instructions + string.Concat(sections.Concat(blocksByPath.Values));
    }
}
