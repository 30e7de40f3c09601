using System.IO.Compression;
using System.Text;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Import.Chats;

namespace SpecFlowAgent.Tests.Support;

/// <summary>Builds chat files, and shows what the readers make of them.</summary>
public static class Chats
{
    /// <summary>JSON with single quotes, which reads better inside C#.</summary>
    public static string Json(params string[] lines) => string.Join('\n', lines).Replace('\'', '"');

    public static string Node(string id, string parent, string role, string text, string more = "") =>
        $"'{id}':{{'parent':'{parent}','message':{{'author':{{'role':'{role}'}},'content':{{'content_type':'text','parts':['{text}']}}{more}}}}}";

    public static string ChatGpt(string id, string current, params string[] nodes) =>
        Json(
            $"{{'id':'{id}','title':'Chat {id}','default_model_slug':'gpt-x','current_node':'{current}','mapping':{{'root':{{'message':null}},{string.Join(',', nodes)}}}}}"
        );

    public static string Simple(string id) =>
        ChatGpt(id, "a", Node("u", "root", "user", $"ask {id}"), Node("a", "u", "assistant", $"answer {id}"));

    public static string Markdown(params string[] turns) =>
        string.Concat(turns.Select((turn, index) => $"## {(index % 2 == 0 ? "User" : "Assistant")}\n\n{turn}\n\n"));

    public static byte[] Zip(params (string Name, string Text)[] members)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in members)
            {
                using var stream = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                stream.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    public static string Seen(string text) => Seen(Encoding.UTF8.GetBytes(text));

    /// <summary>For example "U:ask A:answer", with a bar between conversations.</summary>
    public static string Seen(byte[] bytes) =>
        string.Join(
            " | ",
            Read(bytes)
                .Select(chat =>
                    string.Join(' ', chat.Messages.Select(message => $"{(message.IsUser ? 'U' : 'A')}:{message.Text}"))
                )
        );

    internal static List<Conversation> Read(byte[] bytes) =>
        [.. new ConversationLoader(new(".", _ => null)).Read([InputFile.FromBytes("chat", bytes)])];
}
