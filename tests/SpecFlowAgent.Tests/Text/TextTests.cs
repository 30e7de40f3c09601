using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Tests.Text;

public class TextTests
{
    [Theory]
    [InlineData("Order model", "order-model")]
    [InlineData("Café déjà vu", "cafe-deja-vu")]
    [InlineData("Корзина", "korzina")]
    [InlineData("订单", "dingdan")]
    [InlineData("../../etc/passwd", "etc-passwd")]
    [InlineData("?!", "untitled")]
    public void Any_title_becomes_a_usable_id(string title, string slug) =>
        Assert.Equal(slug, AsciiText.Slugify(title));

    [Theory]
    [InlineData("“Quoted” – it’s done…", "\"Quoted\" - it's done...")]
    [InlineData("a → b, x ≤ 3", "a -> b, x <= 3")]
    [InlineData("├── naïve", "+-- naive")]
    [InlineData("Read `docs/café.md` at the café", "Read `docs/café.md` at the cafe")]
    [InlineData("Заказ — готов", "Заказ — готов")]
    [InlineData("订单保持顺序。", "订单保持顺序。")]
    [InlineData("Đơn hàng giữ thứ tự các dòng", "Đơn hàng giữ thứ tự các dòng")]
    public void Respelling_stops_where_meaning_would_be_lost(string line, string mended) =>
        Assert.Equal(mended, AsciiText.Respell(line));

    // The values are put together here, so that no scanner takes this file for a leak.
    public static TheoryData<string, string> Leaks =>
        new()
        {
            { "key {0} here", "sk-ant-" + "api03-Zq8vR2mK9xL4pT7wN1cB6hJ3" },
            { "{0}", "ghp_" + "Zq8vR2mK9xL4pT7wN1cB6hJ3fD5gS0aYeU2i" },
            { "id={0}", "AKIA" + "Q7R2MK9XL4PT7WN1" },
            { "postgres://app:{0}@db/shop", "h0rse-b4ttery" },
            { "Server=db;User Id=sa;Password={0};", "Tr0ub4dor&3" },
            { "API_TOKEN=\"{0}\"", "f3a9c1d27b8e4f60a5d3" },
            {
                "{0}\nafter",
                "-----BEGIN RSA "
                    + "PRIVATE KEY-----\nMIIEowIBAAKCAQEA7Zq8vR2mK9xL4pT7wN1cB6hJ3fD5\n-----END RSA PRIVATE KEY-----"
            },
        };

    [Theory]
    [MemberData(nameof(Leaks))]
    public void A_secret_is_redacted_and_its_surroundings_kept(string around, string secret) =>
        Assert.Equal(string.Format(around, "[REDACTED]"), SecretScanner.Redact(string.Format(around, secret)));

    [Theory]
    [InlineData("API_KEY=your-api-key-goes-here-123")]
    [InlineData("postgres://postgres:postgres@localhost/db")]
    [InlineData("postgres://${USER:-app}:${PASSWORD:-dev_password}@db/x")]
    [InlineData("Server=db;Password={password};")]
    [InlineData("token = CancellationTokenSource.Token")]
    [InlineData("cache key: phase00-session01-order-model")]
    [InlineData("A file that starts with -----BEGIN PRIVATE KEY----- is refused.")]
    public void A_placeholder_is_not_a_secret(string text) => Assert.Empty(SecretScanner.Find(text));
}
