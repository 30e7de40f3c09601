using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>The message of a session's commit: what the work did, and then which session it was.</summary>
internal sealed record SessionCommitMessage(string Subject, string Body)
{
    /// <summary>It leaves room for a type and a scope within 72 characters.</summary>
    private const int MaxObjectiveLength = 60;

    public string Text => $"{Subject}\n\n{Body}";

    /// <param name="project">The project.</param>
    /// <param name="session">The completed session.</param>
    /// <param name="git">For the style of the log.</param>
    /// <param name="given">The user's or the agent's own message, which is taken as it is.</param>
    public static SessionCommitMessage For(ProjectView project, Session session, Git git, string? given)
    {
        var style = new CommitStyle(git.RecentSubjects(CommitStyle.SampleSize));
        var written = session.IsQuickTask ? OfQuickTask(project, session, style) : OfSession(project, session, style);
        if (given is null)
        {
            return written;
        }

        var lines = SourceText.ToLf(given).Trim().Split('\n');
        var body = string.Join('\n', lines.Skip(1));
        return new SessionCommitMessage(lines[0].Trim(), $"{body}\n\n{written.Body}".Trim());
    }

    private static SessionCommitMessage OfQuickTask(ProjectView project, Session session, CommitStyle style)
    {
        var track = project.QuickTrackNamed(session.Id.Name);
        var title = track.Title.Length > 0 ? track.Title : track.Name;
        return new SessionCommitMessage(style.Format(title, scope: null), $"Quick task: {track.Name}");
    }

    private static SessionCommitMessage OfSession(ProjectView project, Session session, CommitStyle style)
    {
        var stub = project.FindStub(session.Id);
        var title = stub?.Title is { Length: > 0 } named ? named : session.Id.Name;
        var scope = project.PackageScopeOf(session);
        var packages =
            scope.IsCrossCutting || scope.Packages.Count == 0 ? "" : $" ({string.Join(", ", scope.Packages)})";
        var record = $"Complete {session.Id}{packages}: {title}";

        var objective = Words.CollapseWhitespace(stub?.Section("Objective") ?? "").Split(". ")[0].TrimEnd('.');
        var sentence = objective.Length is > 0 and <= MaxObjectiveLength ? objective : title;
        var package = scope.Single is { } path ? ProjectPath.NameOf(path) : null;
        return new SessionCommitMessage(style.Format(sentence, package), record);
    }
}
