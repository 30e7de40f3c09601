namespace SpecFlowAgent.Tests.Proof;

/// <summary>A small library with real tests under <c>node --test</c>.</summary>
public static class NodeShop
{
    public const string Cart = "src/cart.js";
    public const string CartTests = "test/cart.test.js";
    public const string Discount = "src/discount.js";
    public const string DiscountTests = "test/discount.test.js";
    public const string Check = "node --test";

    public const string Head = "const { test } = require('node:test');\nconst assert = require('node:assert');\n";
    public const string Sums = "test('sums the prices', () => {\n  assert.strictEqual(cart.total([2, 3]), 5);\n});\n";
    public const string Counts =
        "test('counts the items', () => {\n  assert.strictEqual(cart.count([7, 8]), 2);\n});\n";
    public const string Reduce = "return prices.reduce((sum, price) => sum + price, 0);";
    public const string Loop = "let sum = 0;\n  for (const price of prices) sum += price;\n  return sum;";
    public const string Works = "return price - (price * percent) / 100;";
    public const string Asserts = "assert.strictEqual(discount(200, 10), 180);";

    public static Sandbox Library() =>
        new Sandbox()
            .Write("package.json", """{ "name": "shop", "scripts": { "test": "node --test" } }""")
            .Write(".gitignore", "node_modules/\nscratch/\ndist/\n.env\n")
            .Write(
                Cart,
                $"function total(prices) {{\n  {Reduce}\n}}\n\nfunction count(prices) {{\n  return prices.length;\n}}\n\nmodule.exports = {{ total, count }};\n"
            )
            .Write(CartTests, $"{Head}const cart = require('../src/cart');\n\n{Sums}\n{Counts}")
            .WithGit();

    /// <summary>The same as a project. Its gate leaves out npm, which only costs time.</summary>
    public static Sandbox Project(Sandbox library = null)
    {
        var box = (library ?? Library()).WithPlan();
        box.Replace(Sandbox.Config, "npm test", Check);
        return box.Commit();
    }

    public static string Task(
        string files = $"`{Discount}`, `{DiscountTests}`",
        string covers = "FR-002",
        string text = "Add the discount",
        string check = Check
    ) => $"- [ ] T001 {text} ({files})\n  - Check: `{check}`" + (covers is null ? "" : $"\n  - Covers: {covers}");

    public static Sandbox Session(string tasks = null) => Project().Start(tasks ?? Task());

    public static Sandbox WithDiscount(this Sandbox box, string body = Works, string test = Asserts) =>
        box.Write(Discount, $"function discount(price, percent) {{\n  {body}\n}}\n\nmodule.exports = {{ discount }};\n")
            .Write(
                DiscountTests,
                $"{Head}const {{ discount }} = require('../src/discount');\n\ntest('FR-002 lowers the price', () => {{\n  {test}\n}});\n"
            );

    public static Sandbox Edit(this Sandbox box, string path, string old, string text)
    {
        box.Replace(path, old, text);
        return box;
    }

    /// <summary>A regression, which 'counts the items' shows.</summary>
    public static Sandbox BreakCount(this Sandbox box) => box.Edit(Cart, "prices.length", "prices.length + 1");

    /// <summary>A fix of old code, with a test that notices it.</summary>
    public static Sandbox WithFix(this Sandbox box) =>
        box.Edit(Cart, "sum + price", "sum + Number(price)")
            .Append(CartTests, "\ntest('sums text', () => {\n  assert.strictEqual(cart.total(['2']), 2);\n});\n");
}
