using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence.Proof.TestCode;

/// <summary>Which tests the work added, edited, renamed or removed.</summary>
internal sealed class TestChanges
{
    private readonly Dictionary<TestBody, TestBody> successors = [];
    private readonly Dictionary<TestBody, TestBody> predecessors = [];
    private readonly List<ChangedFile> testFiles;

    public TestChanges(Work work, WorkTree tree, FileStore files)
    {
        testFiles = work.WithRole(FileRole.Test);
        var roles = new FileRoles(files);
        bool MayHoldTests(string path) =>
            TestPatterns.FilePath().IsMatch(path) || (FileRoles.IsSource(path) && roles.Of(path) == FileRole.Test);

        var now = tree
            .Files.Where(MayHoldTests)
            .ToDictionary(path => path, path => new TestFile(path, files.ReadSourceCode(path)));
        var before = new Dictionary<string, TestFile>(now);
        foreach (var file in work.Files.Where(file => MayHoldTests(file.Path)))
        {
            before[file.Path] = new TestFile(file.Path, file.OldText);
        }

        Now = new TestSuite(now);
        Before = new TestSuite(before);
        Pair(test => test);
        Pair(test => (test.File, test.Name, test.Key));
        Pair(test => (test.File, test.Declaration.Owner, test.Name));
        Pair(test => (test.Name, test.Key));
        Pair(test => test.Key);
        Pair(test => (test.Declaration.Owner, test.Name));
        Added = Now.All.FindAll(test => !predecessors.ContainsKey(test));
        Removed = Before.All.FindAll(test => !successors.ContainsKey(test));
        Edited = Now.All.FindAll(test => PredecessorOf(test) is { } old && old != test && old.Key != test.Key);
        NewOrEdited = [.. Added, .. Edited];
    }

    public TestSuite Before { get; }

    public TestSuite Now { get; }

    public List<TestBody> Added { get; }

    /// <summary>As they are now.</summary>
    public List<TestBody> Edited { get; }

    public List<TestBody> Removed { get; }

    public HashSet<TestBody> NewOrEdited { get; }

    /// <summary>The files with changed helpers, set-up or data, which can change what an unedited test does.</summary>
    public List<ChangedFile> ChangedSupport => field ??= testFiles.FindAll(ChangesSupport);

    /// <summary>The new lines outside tests, in files that have some.</summary>
    public string NewSupport =>
        field ??= string.Join(
            '\n',
            testFiles
                .Where(file => Now.Files.ContainsKey(file.Path))
                .SelectMany(file => Now.Files[file.Path].SupportLines.Except(Before.Files[file.Path].SupportLines))
        );

    public TestBody? SuccessorOf(TestBody old) => successors.GetValueOrDefault(old);

    public TestBody? PredecessorOf(TestBody test) => predecessors.GetValueOrDefault(test);

    public bool IsNewOrEdited(string resultName) => Now.Find(resultName).Exists(NewOrEdited.Contains);

    private bool ChangesSupport(ChangedFile file)
    {
        if (!Now.Files.TryGetValue(file.Path, out var now) || !Before.Files.TryGetValue(file.Path, out var before))
        {
            return true;
        }

        var isNewFileOfTests = file.Before is null && now.Tests.Count > 0;
        return !isNewFileOfTests && !now.SupportLines.SequenceEqual(before.SupportLines);
    }

    /// <summary>Pairs the tests that are still alone and agree in one respect.</summary>
    private void Pair<TKey>(Func<TestBody, TKey> keyOf)
    {
        var candidates = Now.All.Where(test => !predecessors.ContainsKey(test)).ToLookup(keyOf);
        foreach (var old in Before.All.Where(test => !successors.ContainsKey(test)))
        {
            if (candidates[keyOf(old)].FirstOrDefault(test => !predecessors.ContainsKey(test)) is { } successor)
            {
                successors[old] = successor;
                predecessors[successor] = old;
            }
        }
    }
}
