using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.SignIn.Challenges;
using Studio.Web.Account.Access;

namespace Studio.Web.Api.Routing;

/// <summary>Finds out who is calling, from the kinds of credential that the route's access rule takes.</summary>
internal sealed class ApiAuthentication(
    Authenticator authenticator,
    EnrolmentTokens enrolmentTokens,
    OrganizationAccess organizations,
    DevelopmentTokens developmentTokens,
    AccountCookie accountCookie,
    ForwardAuthCookie forwardAuthCookie
)
{
    public const string ApiKeyHeader = "X-API-Key";

    public async Task<Failure?> RefuseAsync(Access access, ApiCall call)
    {
        if (access.Fits is null)
            return null;

        var token = call.BearerToken;
        if (access == Access.Member && token?.StartsWith(DevelopmentTokens.Prefix, StringComparison.Ordinal) is true)
            return Keep(call, developmentTokens.Authenticate(token, call.Client));

        var caller = await IdentifyAsync(access, call, token);
        if (caller.Failed && access == Access.AnyoneSignedIn)
            caller = await IdentifyVisitorAsync(call, token) is { } visitor ? visitor : caller;

        // Kept even where it does not fit, so that the log says who tried.
        var fits = !caller.Failed && access.Fits(call, caller.Value);
        call.KnownCaller = fits || !access.IsOptional ? caller.Value : null;
        if (!fits)
            return access.IsOptional ? null : caller.Failure ?? TokenFailures.InvalidToken;

        if (access == Access.Member)
            return Keep(call, await organizations.OfMemberAsync(call.Caller));
        if (access == Access.AdminOfOrganization)
            return Keep(call, await organizations.OfStudioAdminAsync(call.Caller, call.PathNumber("organization")));
        return null;
    }

    private async Task<Result<Caller>> IdentifyAsync(Access access, ApiCall call, string? token)
    {
        if (token is not null && access.Enrols is { } api && !token.Contains('.'))
            return await enrolmentTokens.AuthenticateAsync(token, api, call.Client);
        if (token is not null)
            return await authenticator.FromAccessTokenAsync(token, call.Client, access.Waiver);
        if (call.Http.Request.Headers[ApiKeyHeader] is [{ } key])
            return await authenticator.FromApiKeyAsync(key, call.Client);
        return CallerFailures.MissingToken;
    }

    /// <summary>A guarded app may have tokens and keys of its own, which must not hide a credential of ours.</summary>
    private async Task<Caller?> IdentifyVisitorAsync(ApiCall call, string? refusedToken)
    {
        if (refusedToken is not null && call.Http.Request.Headers[ApiKeyHeader] is [{ } key])
        {
            var owner = await authenticator.FromApiKeyAsync(key, call.Client);
            if (!owner.Failed)
                return owner.Value;
        }
        return await forwardAuthCookie.CallerAsync(call.Http) ?? await accountCookie.CallerAsync(call.Http);
    }

    private static Failure? Keep(ApiCall call, Result<OrganizationCaller> member)
    {
        call.KnownMember = member.Value;
        return member.Failure;
    }
}
