using System.Text.Json.Nodes;

namespace Studio.Auth.Platform.Audit;

/// <summary>Values before and after, for an audit event. Never put a secret in it.</summary>
internal sealed class ChangeList
{
    private readonly JsonObject changes = [];

    public bool IsEmpty => changes.Count == 0;

    public void Add(string name, JsonNode? before, JsonNode? after) =>
        changes[name] = new JsonObject { ["before"] = before?.DeepClone(), ["after"] = after?.DeepClone() };

    /// <summary>The properties that differ between two descriptions of one thing.</summary>
    public static ChangeList Between(JsonObject before, JsonObject after)
    {
        var list = new ChangeList();
        foreach (var name in before.Concat(after).Select(property => property.Key).Distinct())
        {
            if (!JsonNode.DeepEquals(before[name], after[name]))
                list.Add(name, before[name], after[name]);
        }
        return list;
    }

    public string ToJson() => StoredJson.Write(changes);
}
