using System.Buffers.Text;
using System.Text.Json.Nodes;
using Xunit;

namespace Studio.Testing;

public sealed record Reply(string Request, int Status, string Body, IReadOnlyDictionary<string, string> Headers)
{
    public JsonNode? Json => Body.Length == 0 ? null : JsonNode.Parse(Body);

    /// <summary>The stable error code, whichever API's envelope it is in.</summary>
    public string? ErrorCode =>
        Status < 400 ? null : (Find("reason") ?? Find("error.code") ?? Find("error"))?.ToString();

    /// <summary>The value at a dotted path such as <c>data.0.email</c>, as text. It must be there.</summary>
    public string this[string path] =>
        Find(path) switch
        {
            null => throw new InvalidOperationException($"No {path} in {this}"),
            JsonValue value => value.ToString(),
            var structure => structure.ToJsonString(),
        };

    public JsonNode? Find(string path) =>
        path.Split('.')
            .Aggregate(Json, (node, step) => node switch
                {
                    JsonArray items when int.TryParse(step, out var index) => items.ElementAtOrDefault(index),
                    JsonObject members => members[step],
                    _ => null,
                });

    /// <summary>One property of each item in the list at a path.</summary>
    public List<string> Each(string path, string property) =>
        [.. Assert.IsType<JsonArray>(Find(path)).Select(item => $"{item?[property]}")];

    public List<string> Texts(string path) => [.. Assert.IsType<JsonArray>(Find(path)).Select(item => $"{item}")];

    public Reply Expect(int status, string? errorCode = null)
    {
        Assert.True(
            Status == status && (errorCode is null || ErrorCode == errorCode),
            $"Expected {status} {errorCode}, but {this}"
        );
        return this;
    }

    public override string ToString() => $"{Request} gave {Status} {(Body.Length > 600 ? Body[..600] : Body)}";
}

public static class Replies
{
    public static async Task<Reply> Expect(this Task<Reply> pending, int status, string? errorCode = null) =>
        (await pending).Expect(status, errorCode);
}

public static class Jwt
{
    public static JsonObject Header(string token) => Part(token, 0);

    public static JsonObject Claims(string token) => Part(token, 1);

    public static long LifetimeSeconds(string token) => (long?)Claims(token)["exp"] - (long?)Claims(token)["iat"] ?? 0;

    private static JsonObject Part(string token, int index) =>
        Assert.IsType<JsonObject>(JsonNode.Parse(Base64Url.DecodeFromChars(token.Split('.')[index])));
}
