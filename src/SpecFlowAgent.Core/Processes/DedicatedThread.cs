namespace SpecFlowAgent.Core.Processes;

/// <summary>For work that blocks, such as reading a pipe: the thread pool is slow to grow on a small machine.</summary>
internal static class DedicatedThread
{
    public static Task Run(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public static Task<T> Run<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Maps a list on two threads, in order, and lets a failure through as it is.</summary>
    public static List<TResult> MapInHalves<T, TResult>(List<T> items, Converter<T, TResult> map)
    {
        var middle = items.Count / 2;
        var secondHalf = Run(() => items[middle..].ConvertAll(map));
        var firstHalf = items[..middle].ConvertAll(map);
        return [.. firstHalf, .. secondHalf.GetAwaiter().GetResult()];
    }
}
