using SpecFlowAgent.Core.Import.Chats;

namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>Finds goals, decisions and the like in a chat by their English wording, with no model.</summary>
internal static class ProposalRules
{
    public static List<ExtractedItem> Of(List<Message> messages)
    {
        List<ExtractedItem> found = [];
        foreach (var (index, message) in messages.Index())
        {
            var reply = messages.ElementAtOrDefault(index + 1);
            var isAgreedTo = reply is { IsUser: true } && Wording.Agreement().IsMatch(reply.Text);
            foreach (var sentence in SentenceSplitter.Split(message.Text))
            {
                var kind = sentence.LabelledKind ?? GuessKind(sentence.Text, message.IsUser, isAgreedTo, found);
                if (kind is not null && !found.Exists(earlier => earlier.Text == sentence.Text))
                {
                    Add(found, kind.Value, sentence.Text, messageNumber: index + 1);
                }
            }
        }

        return found;
    }

    private static ProposalKind? GuessKind(string sentence, bool isUser, bool isAgreedTo, List<ExtractedItem> found)
    {
        if (isUser)
        {
            return KindOfUserSentence(sentence, found);
        }

        // What the model recommends is decided only once the user agrees.
        return isAgreedTo && Wording.Recommendation().IsMatch(sentence) ? ProposalKind.Decision : null;
    }

    private static ProposalKind? KindOfUserSentence(string sentence, List<ExtractedItem> found)
    {
        if (Wording.Doubt().IsMatch(sentence))
        {
            return ProposalKind.Question;
        }

        // A question to the model is not an open question of the project.
        if (sentence.EndsWith('?'))
        {
            return null;
        }

        if (Wording.Choice().IsMatch(sentence))
        {
            return ProposalKind.Decision;
        }

        if (Wording.Rejection().IsMatch(sentence))
        {
            return ProposalKind.Rejected;
        }

        if (Wording.Goal().IsMatch(sentence) && !found.Exists(earlier => earlier.Kind == ProposalKind.Goal))
        {
            return ProposalKind.Goal;
        }

        if (Wording.Constraint().IsMatch(sentence))
        {
            return ProposalKind.Constraint;
        }

        return Wording.WorkToDo().IsMatch(sentence) ? ProposalKind.Task : null;
    }

    /// <summary>Adds an item in place of the decisions that it overturns, and of those that they overturned.</summary>
    private static void Add(List<ExtractedItem> found, ProposalKind kind, string sentence, int messageNumber)
    {
        List<string> replaces = [];
        if (kind is ProposalKind.Decision or ProposalKind.Rejected)
        {
            var decisions = found.FindAll(earlier => earlier.Kind == ProposalKind.Decision);
            var change = new ChangeOfMind(sentence, isChoice: kind == ProposalKind.Decision);
            foreach (var overturned in change.FindOverturned(decisions))
            {
                found.Remove(overturned);
                replaces.AddRange(overturned.Replaces);
                replaces.Add(overturned.Text);
            }
        }

        found.Add(new ExtractedItem(kind, sentence, messageNumber, replaces));
    }
}
