using System.Text.Json.Nodes;

namespace SpecFlowAgent.Tests.Support;

/// <summary>Asks for a proof and asserts on its verdict.</summary>
public static class Proofs
{
    public const string Requirements = """
        # Shop

        - **FR-001**: A cart's total is the sum of its prices.
        - **FR-002**: A discount lowers a price by a percentage.

        """;

    /// <summary>
    /// Runs <c>spec prove</c> against the last commit, and expects a verdict and exactly these codes.
    /// </summary>
    public static JsonNode Proves(this Sandbox box, string verdict, params string[] codes) =>
        box.ProvesWith([], verdict, codes);

    public static JsonNode ProvesWith(this Sandbox box, string[] options, string verdict, params string[] codes)
    {
        var result = box.Run(["prove", "--json", .. options]).Exits(verdict == "stop" ? 1 : 0);
        return Has(result.Json, verdict, codes, result.Text);
    }

    /// <summary>Runs <c>spec validate</c>, and expects the same of its proof. Nothing else may fail.</summary>
    public static JsonNode Validates(this Sandbox box, string verdict, params string[] codes)
    {
        var result = box.Run("validate", "--json").Exits(verdict == "stop" ? 1 : 0);
        return Has(result.Json["proof"], verdict, codes, result.Text);
    }

    public static JsonNode NoticedBy(this JsonNode proof, params string[] tests)
    {
        Assert.Equal(tests, proof.Strings("tests_that_noticed"));
        return proof.Noticed(true);
    }

    public static JsonNode Noticed(this JsonNode proof, bool? expected)
    {
        Assert.True((bool?)proof["noticed"] == expected, proof.ToString());
        return proof;
    }

    public static JsonNode Says(this JsonNode proof, params string[] mentions)
    {
        var text = string.Join(
            '\n',
            proof["findings"].AsArray().Select(finding => (string)finding["message"]).Append((string)proof["summary"])
        );
        Assert.All(mentions, mention => Assert.Contains(mention, text));
        return proof;
    }

    public static List<string> Strings(this JsonNode parent, string key) =>
        [.. parent[key].AsArray().Select(item => (string)item)];

    public static JsonNode Trace(this Sandbox box, string id) =>
        box.Json("trace")["requirements"].AsArray().Single(requirement => (string)requirement["id"] == id);

    public static string StatusOf(this Sandbox box, string id) => (string)box.Trace(id)["status"];

    /// <summary>
    /// Makes a committed project of a repository, as <c>init</c> leaves it, with two sessions planned.
    /// </summary>
    public static Sandbox WithPlan(this Sandbox box)
    {
        box.Ok("init", "--name", "Shop", "--agent", "roo");
        box.Write(Sandbox.Prd, Requirements);
        box.Ok("phase", "new", "Orders", "--session", "Order model", "--session", "Checkout");
        return box.Commit();
    }

    public static Sandbox Append(this Sandbox box, string path, string text) => box.Write(path, box.Read(path) + text);

    /// <summary>Ticks T001.</summary>
    public static Sandbox Tick(this Sandbox box)
    {
        box.Ok("task", "done", "T001");
        return box;
    }

    private static JsonNode Has(JsonNode proof, string verdict, string[] codes, string output)
    {
        Assert.True(proof is not null, output);
        var found = proof["findings"].AsArray().Select(finding => (string)finding["code"]).Distinct().Order();
        Assert.True(
            (string)proof["verdict"] == verdict && found.SequenceEqual(codes.Order()),
            $"Expected {verdict} {string.Join(' ', codes)}:\n{proof}"
        );
        return proof;
    }
}
