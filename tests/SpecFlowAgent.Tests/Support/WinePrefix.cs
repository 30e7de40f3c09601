namespace SpecFlowAgent.Tests.Support;

/// <summary>A scratch Windows 10 for Wine, made on first use and shared by the tests of a class.</summary>
public sealed class WinePrefix : IDisposable
{
    // Output goes to files, since wineserver would hold a pipe open.
    private const string Script = """
        exec 3<&0
        wine "$@" <&3 > "$0.out" 2> "$0.err" &
        echo $! > ../wine.pid
        wait $!
        status=$?
        cat "$0.out"
        cat "$0.err" >&2
        exit $status
        """;

    private readonly Lazy<Sandbox> home = new(Create);

    private string Folder => home.Value.Full("prefix");

    public static string WindowsPath(string path) => "Z:" + path.Replace('/', '\\');

    public string SystemFile(string name) => Path.Combine(Folder, "drive_c", "windows", "system32", name);

    /// <summary>The id of the process goes to <c>../wine.pid</c>.</summary>
    public Result Run(Sandbox box, string program, params string[] arguments)
    {
        string[] command = [.. Settings(Folder), "sh", "-c", Script, home.Value.Full($"{Guid.NewGuid():N}"), program];
        return box.Exec("env", [.. command, .. arguments]);
    }

    public void Dispose()
    {
        if (home.IsValueCreated)
        {
            // It ends the server of this prefix alone.
            home.Value.Exec("env", [.. Settings(Folder), "wineserver", "-k"]);
            home.Value.Dispose();
        }
    }

    private static string[] Settings(string folder) =>
        [
            "-u",
            "SPEC_USER_DIR",
            "-u",
            "DOTNET_ROOT",
            $"WINEPREFIX={folder}",
            "WINEDEBUG=-all",
            "LANG=C.UTF-8",
            "LC_ALL=C.UTF-8",
        ];

    private static Sandbox Create()
    {
        var box = new Sandbox();

        // Without the override, Wine offers to download its own .NET Framework and browser.
        const string Setup = "WINEDLLOVERRIDES='mscoree,mshtml=' wine winecfg -v win10 > log 2>&1 && wineserver -w";
        box.Exec("env", [.. Settings(box.Full("prefix")), "sh", "-c", Setup]).Exits(0);
        return box;
    }
}
