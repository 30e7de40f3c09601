namespace SpecFlowAgent.Core.Toolchains.Declarations;

/// <summary>
/// Something that a source file declares, from <c>Start</c> up to <c>End</c>. What is inside a function belongs to it.
/// </summary>
/// <param name="Kind">What it is.</param>
/// <param name="Name">What other code calls it; empty for an import that binds no one name.</param>
/// <param name="Container">The <see cref="Key"/> of the type around it, or its namespace; else empty.</param>
/// <param name="Start">Its first character, attributes and decorators included.</param>
/// <param name="End">The end of its body.</param>
internal sealed record Declaration(DeclarationKind Kind, string Name, string Container, int Start, int End)
{
    /// <summary>What tells it from others of that name, such as the types of an overload's parameters.</summary>
    public string Overload { get; set; } = "";

    /// <summary>What its callers rely on. With the same signature, one version can stand in for another.</summary>
    public string Signature { get; set; } = "";

    public List<string> ParameterNames { get; set; } = [];

    /// <summary>The <see cref="Overload"/> of each call that leaves optional parameters out.</summary>
    public List<string> ShorterOverloads { get; set; } = [];

    /// <summary>Where a function's header ends.</summary>
    public int BodyStart { get; set; }

    /// <summary>A function's whole text, with a body that does nothing and returns a default.</summary>
    public string? Emptied { get; set; }

    /// <summary>Text to add when its body is replaced, which keeps the file's imports in use.</summary>
    public string KeepAlive { get; set; } = "";

    /// <summary>Whether another statement or member may be put right before or after it.</summary>
    public bool IsStatement { get; set; } = true;

    /// <summary>A statement that declares it alone, where its own text is only a part of one.</summary>
    public string? Standalone { get; set; }

    /// <summary>The same in two versions of a file.</summary>
    public string Key => $"{Container}.{Name}{Overload}";
}
