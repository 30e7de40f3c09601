using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains;
using SpecFlowAgent.Core.Toolchains.Declarations;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Evidence.Proof.Members;

/// <summary>Has the helper process parse both versions of changed files.</summary>
internal sealed class SourceParser(ProjectRoot root, RunContext context)
{
    private const int MaxFileLength = 500_000;
    private const int MaxTotalLength = 5_000_000;

    /// <summary>Why some source was not parsed; null if all was.</summary>
    public string? Trouble { get; private set; }

    /// <returns>By path, the files that could be parsed. A version that does not exist has no text.</returns>
    public Dictionary<string, (SourceFile Before, SourceFile After)> Parse(List<ChangedFile> files)
    {
        var paths = new List<string>();
        var sources = new List<SourceToParse>();
        var total = 0;
        foreach (var file in files.Where(file => FileRoles.IsSource(file.Path)))
        {
            var length = Math.Max(file.OldText.Length, file.NewText.Length);
            if (DeclarationParser.LanguageOf(file.Path) is not { } language)
            {
                Trouble ??= $"{file.Path} is in a language that cannot be taken out by member";
            }
            else if (file.Before?.IsText == false || file.After?.IsText == false)
            {
                Trouble ??= $"{file.Path} cannot be read as text";
            }
            else if (length > MaxFileLength || total + length > MaxTotalLength)
            {
                Trouble ??= $"{file.Path} is past the limit of source that is parsed";
            }
            else
            {
                total += length;
                paths.Add(file.Path);
                sources.AddRange([
                    new(language, SourceText.ToLf(file.OldText)),
                    new(language, SourceText.ToLf(file.NewText)),
                ]);
            }
        }

        var parsed = sources.Zip(AskHelper(sources)).Chunk(2);
        var result = new Dictionary<string, (SourceFile, SourceFile)>();
        foreach (var (path, versions) in paths.Zip(parsed))
        {
            if (versions.Select(version => version.Second.Error).OfType<string>().FirstOrDefault() is { } error)
            {
                Trouble ??= $"{path} cannot be parsed: {error}";
                continue;
            }

            var both = versions.Select(version => new SourceFile(path, version.First, version.Second)).ToList();
            result[path] = (both[0], both[1]);
        }

        return result;
    }

    private List<ParsedSource> AskHelper(List<SourceToParse> sources)
    {
        try
        {
            return DeclarationParser.Parse(root, context, sources);
        }
        catch (SpecException error) when (DotNetSdk.IsUnavailable(error))
        {
            Trouble = $"the parsers need the .NET 10 runtime ({error.Cause})";
            return [];
        }
    }
}
