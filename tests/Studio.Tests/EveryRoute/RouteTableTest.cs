using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using Studio.Web.Api.Routing;

namespace Studio.Tests.EveryRoute;

/// <summary>
/// Base for tests that walk the server's own route table, and so cover a new route without being told.
/// </summary>
public abstract partial class RouteTableTest : ServerTest
{
    internal IReadOnlyList<ApiRoute> Routes => Server.Service<RouteTable>().Routes;

    protected TestUser User { get; private set; } = null!;

    protected ApiClient Admin { get; private set; } = null!;

    /// <summary>Its token also picks the Zero-knowledge API's row on a shared path.</summary>
    protected TestUser VaultUser { get; private set; } = null!;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        Admin = await Server.AdminAsync();
        VaultUser = await (await Server.VaultRegisterAsync()).SteppedUpAsync();
        // An organization's token is good on the account routes of every API too.
        var founder = await Server.SignUpAsync(UserEmail);
        User = new(founder.Id, UserEmail, founder.AccessToken, founder.RefreshToken, founder.Api);
    }

    internal string PathOf(ApiRoute route) =>
        Parameter()
            .Replace(route.Path, parameter => parameter.Value switch
                {
                    "{collection}" => "users",
                    "{organization}" => "1",
                    "{method}" => "totp",
                    _ => User.Id,
                });

    /// <summary>A client that gets past the route's access rule.</summary>
    internal ApiClient ClientFor(ApiRoute route) =>
        route.Api == ApiFamily.Admin ? Admin
        : route.Api == ApiFamily.ZeroKnowledge ? VaultUser.Api
        : User.Api;

    internal Task<Reply> SendAsync(ApiRoute route, object? body) =>
        ClientFor(route).SendAsync(route.Method, PathOf(route), body);

    /// <summary>Sends the input where the route reads it from: the body, or the query of a GET.</summary>
    internal Task<Reply> SendInputAsync(ApiRoute route, JsonObject input) =>
        route.HasBody
            ? SendAsync(route, input.ToJsonString())
            : ClientFor(route)
                .GetAsync(
                    $"{PathOf(route)}?{string.Join('&', input.Select(entry => $"{entry.Key}={Uri.EscapeDataString($"{entry.Value}")}"))}"
                );

    internal static List<JsonPropertyInfo> FieldsOf(ApiRoute route) =>
        route.InputType is { } type ? [.. InputBinder.FieldsOf(type)] : [];

    /// <summary>A value of the right type for each required field.</summary>
    internal static JsonObject PlausibleInput(ApiRoute route) =>
        new(
            FieldsOf(route)
                .Where(field => field.IsRequired)
                .Select(field => KeyValuePair.Create<string, JsonNode?>(field.Name, Plausible(field)))
        );

    private static JsonNode Plausible(JsonPropertyInfo field) =>
        field.PropertyType switch
        {
            { IsEnum: true } type => Enum.GetNames(type)[0].ToLowerInvariant(),
            var type when type == typeof(string) => field.Name.Contains("email", StringComparison.Ordinal)
                ? "someone@example.com"
                : "plausible",
            var type when type == typeof(bool) => true,
            { IsPrimitive: true } => 1,
            var type when ApiJson.Options.GetTypeInfo(type).Kind is JsonTypeInfoKind.Enumerable => new JsonArray(),
            _ => new JsonObject(),
        };

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Parameter();
}
