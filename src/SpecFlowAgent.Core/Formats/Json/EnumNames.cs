using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>
/// How an enum's members are spelt in JSON, in files and in messages: in kebab case, unless
/// <see cref="JsonStringEnumMemberNameAttribute"/> says otherwise.
/// </summary>
internal static class EnumNames
{
    public static string ToName<T>(this T value)
        where T : struct, Enum => Table<T>.Names[Array.IndexOf(Table<T>.Values, value)];

    /// <summary>The member with exactly this spelling, or null.</summary>
    public static T? Parse<T>(string? name)
        where T : struct, Enum
    {
        var index = Array.IndexOf(Table<T>.Names, name);
        return index < 0 ? null : Table<T>.Values[index];
    }

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly T[] Values = Enum.GetValues<T>();
        public static readonly string[] Names = Array.ConvertAll(Enum.GetNames<T>(), Spell);

        private static string Spell(string member)
        {
            var attribute = typeof(T).GetField(member)?.GetCustomAttribute<JsonStringEnumMemberNameAttribute>();
            return attribute?.Name ?? JsonNamingPolicy.KebabCaseLower.ConvertName(member);
        }
    }
}
