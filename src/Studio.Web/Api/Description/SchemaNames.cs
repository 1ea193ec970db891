using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Description;

/// <summary>
/// What generated clients call our types. A name depends on its own type alone, so a new route never changes one.
/// </summary>
internal static partial class SchemaNames
{
    public static string Of(Type type, Direction direction)
    {
        var name = Of(type);
        // One type can go both ways, with other fields required each way.
        var isInput =
            direction is Direction.Request && !type.IsEnum && !name.EndsWith("Request", StringComparison.Ordinal);
        return isInput ? $"{name}Input" : name;
    }

    private static string Of(Type type)
    {
        if (ApiJson.Options.GetTypeInfo(type) is { ElementType: { } item, Kind: var kind })
            return $"{(kind is JsonTypeInfoKind.Dictionary ? "Map" : "List")}Of{Of(item)}";

        // DataReply<UserReply> is DataOfUserReply.
        if (type.GenericTypeArguments is [var payload])
            return $"{WordsOf(type.Name)[0]}Of{Of(payload)}";

        // StatusReply in SessionsFactorRoutes is SessionsFactorStatusReply.
        return type.DeclaringType is { } owner
            ? Join(WordsOf(RoutesEnding().Replace(owner.Name, "")), WordsOf(type.Name))
            : type.Name;
    }

    // AdminBackup and BackupReply make AdminBackupReply, and so do AdminBackup and AdminReply.
    private static string Join(List<string> owner, List<string> own)
    {
        var rest = own.SkipWhile(word => word == owner.FirstOrDefault() || word == owner.LastOrDefault());
        return string.Concat(owner.Concat(rest));
    }

    private static List<string> WordsOf(string name) => [.. Word().Matches(name).Select(word => word.Value)];

    [GeneratedRegex("(SignIn)?Routes$")]
    private static partial Regex RoutesEnding();

    [GeneratedRegex("[A-Z][a-z0-9]*")]
    private static partial Regex Word();
}
