using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using SpecFlowAgent.Core.Workflow.Status;

namespace SpecFlowAgent.Cli.Output;

/// <summary>Results as JSON: snake_case, and the same bytes on every machine.</summary>
internal static class JsonOutput
{
    public static void Write<T>(TextWriter output, T result)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using var buffer = new MemoryStream();
        using (var writer = new Utf8JsonWriter(buffer, options))
        {
            Serialize(writer, result);
        }

        output.WriteLine(Encoding.UTF8.GetString(buffer.GetBuffer(), 0, (int)buffer.Length));
    }

    public static JsonObject ToObject<T>(T result) =>
        JsonSerializer.SerializeToNode(result, typeof(T), ContextFor(result)) as JsonObject ?? [];

    private static JsonSerializerContext ContextFor<T>(T result) =>
        result is ProjectAnalysis ? AnalysisJsonContext.Default : ResultJsonContext.Default;

    private static void Serialize<T>(Utf8JsonWriter writer, T result)
    {
        var context = ContextFor(result);

        // The generated writer is called directly, since the serializer would first describe every type that it may
        // meet.
        var typeInfo = ((IJsonTypeInfoResolver)context).GetTypeInfo(typeof(T), context.Options);
        if (typeInfo is JsonTypeInfo<T> { SerializeHandler: { } write })
        {
            write(writer, result);
        }
        else
        {
            JsonSerializer.Serialize(writer, result, typeof(T), context);
        }
    }
}
