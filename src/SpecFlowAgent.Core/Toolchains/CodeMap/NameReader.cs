using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.Declarations;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Toolchains.CodeMap;

/// <summary>Reads the public names of source files with real parsers, and keeps them until a file changes.</summary>
internal sealed class NameReader(FileStore files, RunContext context)
{
    private const string CacheName = "cache/map.json";
    private const int MaxFileBytes = 500_000;

    private readonly LocalFiles local = new(files.Root);

    /// <summary>Why no file could be parsed; null if they could.</summary>
    public string? Trouble { get; private set; }

    public List<MappedFile> Read(List<string> paths)
    {
        var cache = local.Load(CacheName, CodeMapJsonContext.Default.DictionaryStringCachedNames) ?? [];
        var stamps = ChooseWithinLimits(paths);
        var stale = stamps.Keys.Where(path => cache.GetValueOrDefault(path)?.Stamp != stamps[path]).ToList();
        if (stale.Count > 0)
        {
            foreach (var file in Parse(stale))
            {
                cache[file.Path] = new CachedNames(stamps[file.Path], file.Names);
            }

            TrySave(cache);
        }

        return paths.ConvertAll(path => new MappedFile(
            path,
            cache.TryGetValue(path, out var cached) && cached.Stamp == stamps.GetValueOrDefault(path)
                ? cached.Names
                : null
        ));
    }

    /// <summary>About what each parser gets through in a quarter of a minute.</summary>
    private static long MaxBytesOf(SourceLanguage language) =>
        language switch
        {
            SourceLanguage.CSharp => 30_000_000,
            SourceLanguage.Python or SourceLanguage.Go => 300_000,
            _ => 1_000_000,
        };

    /// <summary>
    /// Those nearest the top first, each with its stamp. What is cached plays no part, so the answer is always the
    /// same.
    /// </summary>
    private Dictionary<string, string> ChooseWithinLimits(List<string> paths)
    {
        var stamps = new Dictionary<string, string>();
        var totals = new Dictionary<SourceLanguage, long>();
        foreach (var path in paths.OrderBy(path => path.AsSpan().Count('/')))
        {
            var file = new FileInfo(files.Root.FullPath(path));
            if (DeclarationParser.LanguageOf(path) is not { } language || !file.Exists || file.Length > MaxFileBytes)
            {
                continue;
            }

            var total = totals.GetValueOrDefault(language) + file.Length;
            if (total <= MaxBytesOf(language))
            {
                totals[language] = total;
                stamps[path] = $"{ToolInfo.Version} {file.Length} {file.LastWriteTimeUtc.Ticks}";
            }
        }

        return stamps;
    }

    private List<MappedFile> Parse(List<string> paths)
    {
        context.ReportProgress($"Parsing {Words.Quantity(paths.Count, "file")}");
        try
        {
            var sources = paths.ConvertAll(path => new SourceToParse(
                DeclarationParser.LanguageOf(path) ?? default,
                SourceText.ToLf(files.ReadSourceCode(path))
            ));
            var results = sources.Zip(DeclarationParser.Parse(files.Root, context, sources));
            var names = results.Select(result =>
                result.Second.Error is null ? PublicNames.In(result.First, result.Second) : null
            );
            return [.. paths.Zip(names, (path, found) => new MappedFile(path, found))];
        }
        catch (SpecException error) when (DotNetSdk.IsUnavailable(error))
        {
            Trouble = $"The parsers need the .NET 10 runtime ({error.Cause})";
            return [];
        }
        finally
        {
            context.ReportProgress(null);
        }
    }

    private void TrySave(Dictionary<string, CachedNames> cache)
    {
        if (!context.DryRun)
        {
            local.TrySaveCache(CacheName, cache, CodeMapJsonContext.Default.DictionaryStringCachedNames);
        }
    }
}
