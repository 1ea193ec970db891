using System.Text.Json.Serialization;
using Studio.Auth.Credentials.ApiKeys;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Sessions;

internal sealed class SessionsApiKeyRoutes(OwnApiKeys keys) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.SessionsGroup();

        api.Post("/api-keys", Access.User, "Create an API key, which is shown this once")
            .Status(201)
            .Handle<CreateKeyRequest, KeyReply>(CreateAsync);

        api.Get("/api-keys", Access.User, "List your API keys")
            .Handle(call =>
                keys.ListAsync(call.Caller).Map(all => new KeyListReply(all.ConvertAll(key => KeyReply.Of(key))))
            );

        api.Delete("/api-keys/{id}", Access.User, "Revoke an API key")
            .Handle(call => keys.RevokeAsync(call.Caller, call.PathGuid("id")).Map(OkReply.Of));
    }

    private async Task<Result<KeyReply>> CreateAsync(ApiCall call, CreateKeyRequest body)
    {
        if (body.ExpiresAt < 0 || body.ExpiresAt > DateTimeOffset.MaxValue.ToUnixTimeMilliseconds())
            return Failures.Invalid("expires_at", "must be a time in Unix milliseconds");

        var expiresAt = body.ExpiresAt is { } milliseconds ? Clock.FromUnixMilliseconds(milliseconds) : (DateTime?)null;
        return await keys.CreateAsync(call.Caller, body.Name, expiresAt, body.ToProof())
            .Map(created => KeyReply.Of(created.View, created.Key));
    }

    /// <param name="ExpiresAt">In Unix milliseconds. Without it the key lasts until it is revoked.</param>
    private sealed record CreateKeyRequest(string Name, long? ExpiresAt = null) : ProofRequest;

    private sealed record KeyListReply(IReadOnlyList<KeyReply> Keys) : IReply;

    private sealed record KeyReply(
        Guid Id,
        string Name,
        string Prefix,
        long CreatedAt,
        long? ExpiresAt,
        long? LastUsedAt,
        long? ProbationEndsAt,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Key = null
    ) : IReply
    {
        public static KeyReply Of(ApiKeyView view, string? key = null) =>
            new(
                view.Id,
                view.Name,
                view.Prefix,
                view.CreatedAt.ToUnixMilliseconds(),
                view.ExpiresAt?.ToUnixMilliseconds(),
                view.LastUsedAt?.ToUnixMilliseconds(),
                view.ProbationEndsAt?.ToUnixMilliseconds(),
                key
            );
    }
}
