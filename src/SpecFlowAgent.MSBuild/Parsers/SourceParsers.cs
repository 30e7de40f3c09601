using Jint;
using SpecFlowAgent.Core.Toolchains.Declarations;

namespace SpecFlowAgent.MSBuild.Parsers;

/// <summary>Hands each source to the parser of its language.</summary>
internal sealed class SourceParsers : IDisposable
{
    // A parser that recurses, run by an interpreter that recurses, needs far more than the usual stack.
    private const int StackBytes = 256 * 1024 * 1024;

    private readonly Dictionary<string, ScriptLibrary> libraries = [];

    public static List<ParsedSource> ParseAll(List<SourceToParse> sources)
    {
        using var parsers = new SourceParsers();
        var parsed = new List<ParsedSource>();
        var thread = new Thread(() => parsed.AddRange(sources.Select(parsers.Parse)), StackBytes);
        thread.Start();
        thread.Join();
        return parsed;
    }

    public void Dispose()
    {
        foreach (var library in libraries.Values)
        {
            library.Dispose();
        }
    }

    private ParsedSource Parse(SourceToParse source)
    {
        try
        {
            return source.Language switch
            {
                SourceLanguage.CSharp => CSharpParser.Parse(source.Text),
                SourceLanguage.Python => new PythonParser(source.Text).Parse(Library("python")),
                SourceLanguage.Go => new GoParser(source.Text).Parse(Library("go")),
                _ => new JavaScriptParser(source).Parse(Library("babel")),
            };
        }
        catch (Exception error) when (error is JintException or TimeoutException)
        {
            return new ParsedSource([], []) { Error = error.Message };
        }
    }

    private ScriptLibrary Library(string name)
    {
        if (!libraries.TryGetValue(name, out var library))
        {
            library = new ScriptLibrary(name);
            libraries[name] = library;
        }

        return library;
    }
}
