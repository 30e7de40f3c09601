using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Context;
using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Hosts;
using SpecFlowAgent.Core.Importing;
using SpecFlowAgent.Core.Loop;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Setup;
using SpecFlowAgent.Core.Sharing;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Output;

/// <summary>Results as JSON: snake_case, and the same bytes on every machine.</summary>
internal static class Json
{
    public static void Write<T>(TextWriter output, T result)
    {
        using var buffer = new MemoryStream();
        using (
            var writer = new Utf8JsonWriter(
                buffer,
                new JsonWriterOptions
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            // The generated writer is called directly, since the serializer would first describe every type that it may meet.
            JsonSerializerContext context = result is Analysis ? AnalysisJson.Default : ResultJson.Default;
            if (
                ((IJsonTypeInfoResolver)context).GetTypeInfo(typeof(T), context.Options) is JsonTypeInfo<T>
                {
                    SerializeHandler: { } write
                }
            )
            {
                write(writer, result);
            }
            else
            {
                JsonSerializer.Serialize(writer, result, typeof(T), context);
            }
        }

        output.WriteLine(System.Text.Encoding.UTF8.GetString(buffer.GetBuffer(), 0, (int)buffer.Length));
    }

    public static JsonObject Of<T>(T result) =>
        JsonSerializer.SerializeToNode(result, typeof(T), ResultJson.Default) as JsonObject ?? [];

    public static JsonObject Of<T>(Applied<T> applied, bool isDryRun)
    {
        var json = Of(applied.Result);
        json["changed"] = JsonEditor.ArrayOf(applied.Changes.Select(change => change.Path));
        json["dry_run"] = isDryRun;
        if (isDryRun)
        {
            json["diff"] = UnifiedDiff.Of(applied.Changes);
        }

        return json;
    }

    public static JsonObject Of(SpecException error) =>
        new()
        {
            ["error"] = new JsonObject
            {
                ["code"] = error.Code,
                ["message"] = error.Message,
                ["fix"] = error.Fix,
                ["file"] = error.File,
                ["line"] = error.Line,
            },
        };
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(AppliedReply))]
[JsonSerializable(typeof(Backlog))]
[JsonSerializable(typeof(Brief))]
[JsonSerializable(typeof(Bundles))]
[JsonSerializable(typeof(CarriedForward))]
[JsonSerializable(typeof(ChatListing))]
[JsonSerializable(typeof(CheckResult))]
[JsonSerializable(typeof(CompletedSession))]
[JsonSerializable(typeof(Exported))]
[JsonSerializable(typeof(Fitted))]
[JsonSerializable(typeof(GateListing))]
[JsonSerializable(typeof(GateResults))]
[JsonSerializable(typeof(ImportPrompt))]
[JsonSerializable(typeof(ImportedChats))]
[JsonSerializable(typeof(ImportedFiles))]
[JsonSerializable(typeof(Installation))]
[JsonSerializable(typeof(Knowledge))]
[JsonSerializable(typeof(MemoryChange))]
[JsonSerializable(typeof(MemoryListing))]
[JsonSerializable(typeof(MergedArchive))]
[JsonSerializable(typeof(NextTask))]
[JsonSerializable(typeof(Packed))]
[JsonSerializable(typeof(PendingSteps))]
[JsonSerializable(typeof(PhaseRecord))]
[JsonSerializable(typeof(PlannedPhase))]
[JsonSerializable(typeof(Prerequisites))]
[JsonSerializable(typeof(ProjectListing))]
[JsonSerializable(typeof(QuickListing))]
[JsonSerializable(typeof(QuickStep))]
[JsonSerializable(typeof(ReadyPlan))]
[JsonSerializable(typeof(Review))]
[JsonSerializable(typeof(RunPreview))]
[JsonSerializable(typeof(RunResult))]
[JsonSerializable(typeof(SessionOutcome))]
[JsonSerializable(typeof(SetupResult))]
[JsonSerializable(typeof(SpecArchive))]
[JsonSerializable(typeof(StartedSession))]
[JsonSerializable(typeof(Status))]
[JsonSerializable(typeof(TaskChange))]
[JsonSerializable(typeof(TaskListing))]
[JsonSerializable(typeof(Trace))]
[JsonSerializable(typeof(Undone))]
[JsonSerializable(typeof(ValidationResult))]
[JsonSerializable(typeof(WrittenBoard))]
internal sealed partial class ResultJson : JsonSerializerContext;

/// <summary>Apart from the rest, since merely loading all their types is a large part of a short run.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(Analysis))]
internal sealed partial class AnalysisJson : JsonSerializerContext;
