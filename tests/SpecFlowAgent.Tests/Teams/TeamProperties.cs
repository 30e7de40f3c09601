using System.Text.Json.Nodes;

namespace SpecFlowAgent.Tests.Teams;

/// <summary>Three people do random work on separate clones, and git merges it with no help.</summary>
public class TeamProperties
{
    private const int Rounds = 2;
    private const int ActionsPerRound = 4;

    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(1, Environment.GetEnvironmentVariable("SPEC_SLOW") is null ? 3 : 25)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_order_of_merges_conflicts_or_changes_the_facts(int seed)
    {
        var model = new Model(new Random(seed));
        using var main = TeamBox.Create();
        using Sandbox first = main.Clone("One"),
            second = main.Clone("Two"),
            third = main.Clone("Three");
        Sandbox[] people = [first, second, third];
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var (index, person) in people.Index())
            {
                model.Work(person, index);
            }

            using var otherOrder = main.Clone("Other");
            foreach (var target in new[] { main, otherOrder })
            {
                model.MergeInRandomOrder(target, people);
                target.Ok("check", "--strict");
                Assert.Equal(model.Facts, FactsOf(target));
                target.Ok("check", "--fix", "--strict");
                target.Commit().Ok("check", "--strict");
                Assert.Equal(model.Facts, FactsOf(target));
                Assert.Equal(model.Completed, CompletedByNumber(target));
                Assert.Equal($"1.0.{model.Completed.Count}\n", target.Read("VERSION"));
            }

            // The others go on from what they had, while the books are folded without them.
            Pull(people[model.Next(people.Length)], main);
        }
    }

    private static void Pull(Sandbox into, Sandbox from) =>
        into.Git("pull", "-q", "--no-rebase", "--no-edit", from.Root, "main");

    private static string FactsOf(Sandbox box)
    {
        var items = box.Json("memory", "list")["items"].AsArray().Concat(box.Json("backlog")["items"].AsArray());
        return Model.Describe(box.CompletedNames(), box.OpenNames(), items.Select(item => (string)item["text"]));
    }

    /// <summary>As Apex matches stubs with the state on the disk.</summary>
    private static List<string> CompletedByNumber(Sandbox box)
    {
        var numbers = JsonNode
            .Parse(box.Read(Sandbox.State))
            .Strings("completed_sessions")
            .Select(id => id.Split('-', 3))
            .Select(parts => $"{parts[0]}-{parts[1]}")
            .ToList();
        var stubs = Directory.GetFiles(box.Full(".spec_system"), "session_*.md", SearchOption.AllDirectories);
        return
        [
            .. stubs
                .Select(path =>
                    (
                        Phase: Path.GetDirectoryName(path)[^2..],
                        Parts: Path.GetFileNameWithoutExtension(path).Split('_', 3)
                    )
                )
                .Where(stub => numbers.Contains($"phase{stub.Phase}-session{stub.Parts[1]}"))
                .Select(stub => stub.Parts[2])
                .Order(),
        ];
    }

    private sealed class Model(Random random)
    {
        private readonly Dictionary<string, int> owners = new()
        {
            ["alpha"] = 0,
            ["beta"] = 1,
            ["gamma"] = 2,
        };
        private readonly List<string> items = [];
        private int count;

        public List<string> Completed { get; } = [];

        public string Facts => Describe(Completed, owners.Keys, items);

        public static string Describe(params IEnumerable<string>[] lists) =>
            string.Join(" | ", lists.Select(list => string.Join(' ', list.Order())));

        public int Next(int limit) => random.Next(limit);

        public void Work(Sandbox box, int person)
        {
            for (var action = 0; action < ActionsPerRound; action++)
            {
                Act(box, person, owners.FirstOrDefault(owner => owner.Value == person).Key, $"n{++count}");
                box.Commit();
            }
        }

        public void MergeInRandomOrder(Sandbox target, Sandbox[] people)
        {
            foreach (var person in people.OrderBy(_ => random.Next()))
            {
                Pull(target, person);
                if (random.Next(3) == 0)
                {
                    target.Ok("check", "--fix", "--strict");
                    target.Commit();
                }
            }
        }

        private void Act(Sandbox box, int person, string own, string name)
        {
            switch (random.Next(10))
            {
                case <= 2 when own is not null:
                    box.Complete(own);
                    Finish(own);
                    break;
                case 3 when own is not null:
                    box.Plan(own, "- [ ] T001 a\n- [ ] T002 b").Ok("session", "split", name, "--at", "T002");
                    box.Ok("task", "done", "T001");
                    box.Ok("validate");
                    box.Ok("session", "complete");
                    Finish(own);
                    owners[name] = person;
                    break;
                case 4 when own is not null:
                    box.Plan(own, "- [ ] T001 a").Ok("session", "abandon");
                    break;
                case 5 when own is not null:
                    box.Ok("session", "abandon", own, "--drop");
                    owners.Remove(own);
                    break;
                case 6:
                    box.Ok(random.Next(2) == 0 ? "memory" : "backlog", "add", name);
                    items.Add(name);
                    break;
                case 7:
                    box.Ok("phase", "skip");
                    box.Ok("phase", "new", $"Phase {name}", "--session", name);
                    owners[name] = person;
                    break;
                default:
                    box.Ok("session", "add", name);
                    owners[name] = person;
                    break;
            }
        }

        private void Finish(string name)
        {
            owners.Remove(name);
            Completed.Add(name);
            Completed.Sort();
        }
    }
}
