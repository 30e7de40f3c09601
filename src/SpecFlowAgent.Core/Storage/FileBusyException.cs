namespace SpecFlowAgent.Core.Storage;

/// <summary>Another program held a file for longer than <see cref="BusyFiles"/> waits.</summary>
internal sealed class FileBusyException(string path, Exception cause)
    : IOException($"Another program has {path} open, or you may not change it.", cause)
{
    public const string Hint = "Close that program or check the file's permissions, then run the command again.";
}
