using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Administration.SelfService;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.SignIn.SignOut;
using Studio.Auth.SignIn.SignUp;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.ZeroKnowledge;

/// <summary>What vaultctl's web app reads before sign-in, and on its settings page.</summary>
internal sealed class ZeroKnowledgeProfileRoutes(
    CollectionCatalogue collections,
    RegistrationPolicy policy,
    KeyDirectory keys,
    OwnAccount account,
    OwnSessions sessions
) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.ZeroKnowledgeGroup("/api/v1");

        api.Get("/config", Access.Public, "Read who can sign up")
            .Handle(_ =>
                collections.FindVaultUsersAsync().Map(users => new VaultConfigReply("v1", policy.ModeOf(users)))
            );

        api.Get("/users/me", Access.VaultUser.Waiving(Waiver.VerifiedAddress), "Read your profile")
            .Handle(call => ProfileAsync(call.Caller, call.Caller.Account));

        api.Put("/users/me", Access.VaultUser, "Change your name")
            .Handle((ApiCall call, VaultProfileRequest body) => RenameAsync(call.Caller, body.Name));

        api.Get("/users/me/sessions", Access.VaultUser, "List your sessions")
            .Handle<VaultSessionsReply>(async call => new VaultSessionsReply(
                (await sessions.ListAsync(call.Caller)).Select(VaultSessionReply.Of)
            ));

        api.Delete("/users/me/sessions/{id}", Access.VaultUser, "End one of your sessions")
            .Status(204)
            .Handle(call => sessions.RevokeAsync(call.Caller, call.PathGuid("id")).Map(NoContent.Of));
    }

    private async Task<Result<VaultProfileReply>> RenameAsync(Caller caller, string name)
    {
        var renamed = await account.UpdateAsync(caller, metadata: null, new() { ["name"] = name });
        return renamed.Failed ? renamed.Failure : await ProfileAsync(caller, renamed.Value);
    }

    private async Task<Result<VaultProfileReply>> ProfileAsync(Caller caller, AccountView user) =>
        new VaultProfileReply(
            user.Id,
            user.Email,
            user.Name,
            await keys.OwnRoleAsync(caller),
            user.Verified,
            user.CreatedAt.ToWire()
        );

    private sealed record VaultConfigReply(string Version, RegistrationMode RegistrationMode) : IReply, ICamelCase;

    private sealed record VaultProfileRequest(string Name);

    private sealed record VaultProfileReply(
        string Id,
        string Email,
        string? Name,
        VaultRole Role,
        bool EmailVerified,
        string CreatedAt
    ) : IReply, ICamelCase;

    private sealed class VaultSessionsReply(IEnumerable<VaultSessionReply> all) : List<VaultSessionReply>(all), IReply;

    private sealed record VaultSessionReply(
        Guid Id,
        string DeviceName,
        string IpAddress,
        string CreatedAt,
        string LastActiveAt
    ) : ICamelCase
    {
        public static VaultSessionReply Of(SessionView session) =>
            new(
                session.Id,
                session.DeviceName ?? "",
                session.Ip ?? "",
                session.CreatedAt.ToWire(),
                session.LastActiveAt.ToWire()
            );
    }
}
