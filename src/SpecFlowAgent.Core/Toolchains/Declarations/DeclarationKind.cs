namespace SpecFlowAgent.Core.Toolchains.Declarations;

/// <summary>What a <see cref="Declaration"/> declares.</summary>
internal enum DeclarationKind
{
    /// <summary>Anything with a body to empty: a function, method, constructor or computed property.</summary>
    Function,

    /// <summary>A constant, a field, or a member without a body.</summary>
    Value,

    /// <summary>A type, or an object that holds functions. Its members are declarations of their own.</summary>
    Type,

    /// <summary>One name that a file imports, or exports under an entry of a list.</summary>
    Import,
}
