using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Agents.Run;
using SpecFlowAgent.Core.Archives;
using SpecFlowAgent.Core.Archives.Export;
using SpecFlowAgent.Core.Archives.Merge;
using SpecFlowAgent.Core.Board;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Briefing.Bundles;
using SpecFlowAgent.Core.Briefing.Maps;
using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Import;
using SpecFlowAgent.Core.Import.Proposals;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Memory.CarryForward;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Quick;
using SpecFlowAgent.Core.Setup;
using SpecFlowAgent.Core.WebChat;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.GateRuns;
using SpecFlowAgent.Core.Workflow.Phases;
using SpecFlowAgent.Core.Workflow.Prerequisites;
using SpecFlowAgent.Core.Workflow.Requirements;
using SpecFlowAgent.Core.Workflow.Sessions;
using SpecFlowAgent.Core.Workflow.Status;
using SpecFlowAgent.Core.Workflow.Tasks;
using SpecFlowAgent.Core.Workflow.Teams;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Cli.Output;

/// <summary>
/// Every type that a command returns. One that is not listed here cannot be printed with <c>--json</c>.
/// </summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(AppliedReply))]
[JsonSerializable(typeof(Backlog))]
[JsonSerializable(typeof(Brief))]
[JsonSerializable(typeof(ToolingBundleReport))]
[JsonSerializable(typeof(CarryForwardResult))]
[JsonSerializable(typeof(ChatListing))]
[JsonSerializable(typeof(CheckResult))]
[JsonSerializable(typeof(CompletedSession))]
[JsonSerializable(typeof(ExportResult))]
[JsonSerializable(typeof(FittedText))]
[JsonSerializable(typeof(GateListing))]
[JsonSerializable(typeof(GateResults))]
[JsonSerializable(typeof(ImportPrompt))]
[JsonSerializable(typeof(ImportedChats))]
[JsonSerializable(typeof(ImportedFiles))]
[JsonSerializable(typeof(Installation))]
[JsonSerializable(typeof(KnowledgeBase))]
[JsonSerializable(typeof(MemoryChange))]
[JsonSerializable(typeof(MemoryListing))]
[JsonSerializable(typeof(MergedArchive))]
[JsonSerializable(typeof(NextTask))]
[JsonSerializable(typeof(PackResult))]
[JsonSerializable(typeof(PendingSteps))]
[JsonSerializable(typeof(PhaseRecord))]
[JsonSerializable(typeof(PlannedPhase))]
[JsonSerializable(typeof(PrerequisiteReport))]
[JsonSerializable(typeof(DotNetProjectListing))]
[JsonSerializable(typeof(ProofResult))]
[JsonSerializable(typeof(ClaimListing))]
[JsonSerializable(typeof(LandedSession))]
[JsonSerializable(typeof(FinishedQuickTask))]
[JsonSerializable(typeof(QuickListing))]
[JsonSerializable(typeof(QuickPrompt))]
[JsonSerializable(typeof(ReadyPlan))]
[JsonSerializable(typeof(ReviewBrief))]
[JsonSerializable(typeof(RunPreview))]
[JsonSerializable(typeof(RunResult))]
[JsonSerializable(typeof(ReplanResult))]
[JsonSerializable(typeof(SetupResult))]
[JsonSerializable(typeof(SpecArchive))]
[JsonSerializable(typeof(StartedSession))]
[JsonSerializable(typeof(ProjectStatus))]
[JsonSerializable(typeof(TaskChange))]
[JsonSerializable(typeof(TaskListing))]
[JsonSerializable(typeof(TraceReport))]
[JsonSerializable(typeof(CodeMapReport))]
[JsonSerializable(typeof(EditedRequirement))]
[JsonSerializable(typeof(RequirementListing))]
[JsonSerializable(typeof(UndoResult))]
[JsonSerializable(typeof(ValidationResult))]
[JsonSerializable(typeof(WrittenBoard))]
internal sealed partial class ResultJsonContext : JsonSerializerContext;
