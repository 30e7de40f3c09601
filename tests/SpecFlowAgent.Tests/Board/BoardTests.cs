using Microsoft.Playwright;

namespace SpecFlowAgent.Tests.Board;

public sealed class BoardTests
{
    private const string Attack = "<script>document.title='owned'</script><img src=x onerror=alert(1)> {{ 1 + 1 }}";

    [BrowserFact(needsShared: true)]
    public async Task A_real_projects_board_is_silent_filters_by_keyboard_and_fits_a_phone()
    {
        using var box = Sandbox.CopyOf(Places.Corpus("jobhunt"));

        await Look(box, async page =>
        {
            var rows = await page.Locator(".row").CountAsync();
            await page.Keyboard.PressAsync("/");
            await page.Keyboard.TypeAsync("sqlite");
            var shown = await page.Locator(".row:visible").AllInnerTextsAsync();

            Assert.InRange(shown.Count, 5, rows / 4);
            Assert.Equal($"{shown.Count} of {rows}", await page.Locator("output").InnerTextAsync());
            await page.SetViewportSizeAsync(360, 700);
            Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            await page.Locator("#filter").FillAsync("");
            Assert.Equal(0, await page.Locator(".row[hidden]").CountAsync());
        });
    }

    [BrowserFact]
    public async Task Text_stays_text_and_each_tick_shows_its_evidence()
    {
        using var box = Sandbox.Started(
            $"- [ ] T001 [S0001] {Attack}\n  - Check: `exit 0`\n- [ ] T002 [S0001] Missing (`no.txt`)\n- [x] T003 [S0001] Claimed\n- [ ] T004 [S0001] Unproven\n- [ ] T005 [S0001] Later"
        );
        box.Ok("task", "done", "T001", "T004");
        box.Ok("task", "done", "T002", "--waive", Attack);
        box.Ok("memory", "add", $"`{Attack}`");
        box.Replace(Sandbox.State, "\"Shop\"", $"\"</title>{Attack}\"");

        await Look(box, async page =>
        {
            Assert.Equal($"</title>{Attack}: board", await page.TitleAsync());
            Assert.Equal((1, 0), (await page.Locator("script").CountAsync(), await page.Locator("img").CountAsync()));
            Assert.Contains(Attack, await page.Locator(".session .row").First.InnerTextAsync());
            Assert.Equal(
                ["checked", "waived", "by hand", "no check", "open"],
                await page.Locator(".session .row .badge").AllInnerTextsAsync()
            );
            await page.Locator("#status").SelectOptionAsync("by hand");
            Assert.Contains("Claimed", await page.Locator(".row:visible").InnerTextAsync());

            var light = await page.EvaluateAsync<string>("getComputedStyle(document.body).color");
            await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
            Assert.NotEqual(light, await page.EvaluateAsync<string>("getComputedStyle(document.body).color"));
        });
    }

    [Fact]
    public async Task Watching_follows_a_change_and_no_other_file_is_overwritten()
    {
        using var box = Sandbox.Started();
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        box.Run("board", "--out", Sandbox.Prd).Exits(1, "not an earlier board");
        box.Cancellation = stop.Token;
        var watching = Task.Run(() => box.Run("board", "--watch", "--out", "board.html"));

        await Shows("<body data-live>");
        box.Ok("memory", "add", "A fresh lesson");
        await Shows("A fresh lesson");
        await stop.CancelAsync();

        (await watching).Exits(0);
        Assert.Contains("<body>", box.Read("board.html"));

        async Task Shows(string text)
        {
            while (!box.Exists("board.html") || !box.Read("board.html").Contains(text, StringComparison.Ordinal))
            {
                await Task.Delay(50, stop.Token);
            }
        }
    }

    private static async Task Look(Sandbox box, Func<IPage, Task> look)
    {
        box.Executable = Places.Tool;
        box.Ok("board", "--out", "board.html");
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = BrowserFactAttribute.Browser }
        );
        var (page, events, url) = (
            await browser.NewPageAsync(),
            new List<string>(),
            new Uri(box.Full("board.html")).AbsoluteUri
        );
        page.Request += (_, request) => events.Add(request.Url);
        page.Console += (_, message) => events.Add(message.Text);
        page.PageError += (_, error) => events.Add(error);

        await page.GotoAsync(url);
        await look(page);

        Assert.Equal([url], events);
    }
}
