namespace SpecFlowAgent.Core.Toolchains;

/// <summary>A manifest's file name and the stack that it stands for, such as "Cargo.toml" and "Rust".</summary>
internal sealed record DetectedManifest(string Manifest, string Stack);
