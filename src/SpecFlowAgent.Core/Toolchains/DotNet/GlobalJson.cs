using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Toolchains.DotNet;

/// <summary>The <c>global.json</c> that counts in a folder: the nearest one in it or above it.</summary>
internal sealed record GlobalJson(string Path, string? SdkVersion, bool UsesTestingPlatform)
{
    public const string FileName = "global.json";

    /// <summary>Null if there is none. One that cannot be read sets nothing.</summary>
    public static GlobalJson? Find(ProjectRoot root, string folder)
    {
        var files = new FileStore(root);
        for (
            var directory = new DirectoryInfo(root.FullPath(folder));
            directory is not null;
            directory = directory.Parent
        )
        {
            var path = root.RelativePath(System.IO.Path.Join(directory.FullName, FileName));
            if (files.Exists(path))
            {
                var json = JsonFile.TryRead(files, path)?.Root;
                var runner = json?["test"]?["runner"]?.String;
                var usesTestingPlatform = "Microsoft.Testing.Platform".Equals(
                    runner,
                    StringComparison.OrdinalIgnoreCase
                );
                return new GlobalJson(path, json?["sdk"]?["version"]?.String, usesTestingPlatform);
            }
        }

        return null;
    }
}
