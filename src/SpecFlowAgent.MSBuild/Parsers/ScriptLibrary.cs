using Jint;
using Jint.Native;

namespace SpecFlowAgent.MSBuild.Parsers;

/// <summary>One of the bundles in <c>Vendored</c>, loaded into an engine that reaches no file and no network.</summary>
internal sealed class ScriptLibrary : IDisposable
{
    private const int MaxRecursion = 5000;
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(2);

    private readonly Engine engine = new(options => options.LimitRecursion(MaxRecursion).TimeoutInterval(TimeLimit));

    public ScriptLibrary(string name)
    {
        var stream = typeof(ScriptLibrary).Assembly.GetManifestResourceStream($"{name}.min.js");
        using var reader = new StreamReader(stream ?? throw new FileNotFoundException(name));
        engine.Execute(reader.ReadToEnd());
    }

    /// <param name="script">Ours. It finds the bundle in <c>library</c>, and the user's text in <c>text</c>.</param>
    /// <param name="text">What to parse. It is passed as a value, and never run.</param>
    public JsValue Evaluate(string script, string text) => engine.SetValue("text", text).Evaluate(script);

    public void Dispose() => engine.Dispose();
}
