using System.Security.Claims;
using System.Text.Json;
using Duende.IdentityModel;
using Microsoft.AspNetCore.WebUtilities;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Credentials.Providers.Definitions;

namespace Studio.Auth.Credentials.Providers.Protocol;

/// <summary>Turns an ID token, a profile and a list of addresses into one identity.</summary>
[Service]
public sealed class Profiles(ProviderHttp http)
{
    private const string ProfileEndpoint = "profile endpoint";
    private const int MaxSubjectLength = 255;
    private const int MaxAvatarUrlLength = 2000;

    internal static string? TidyName(string? name) =>
        name?.Sanitized(AccountLimits.MaxNameLength).Trim() is { Length: > 0 } tidied ? tidied : null;

    /// <param name="idToken">Its validated claims, if there was one.</param>
    internal async Task<Result<ProviderProof>> ReadAsync(
        ProviderSetup setup,
        string? userinfoUrl,
        JsonElement? idToken,
        ProfileCall call,
        CancellationToken deadline
    )
    {
        var definition = setup.Definition;
        var fromToken = idToken is { } claims
            ? Identify(setup, claims, "ID token").Map(identity => new ProviderProof(identity, claims, call.AccessToken))
            : null;

        // Many issuers leave the address, or their word on it, out of the token.
        if (
            fromToken is not null
            && (
                fromToken.Value is not { Identity.EmailVerified: false }
                || userinfoUrl is null
                || definition.IdTokens is { IsWholeProfile: true }
            )
        )
        {
            return fromToken;
        }
        if (userinfoUrl is null)
            return ProviderFailures.InvalidProviderReply.Because("token endpoint", "gave no ID token");

        var headers = definition.ProfileHeaders(call);
        headers["Authorization"] = $"Bearer {call.AccessToken}";
        var profile = await http.GetAsync(
            ProfileEndpoint,
            QueryHelpers.AddQueryString(userinfoUrl, definition.ProfileQuery(call)),
            deadline,
            headers
        );
        var identity = profile.Failure ?? Identify(setup, profile.Value, ProfileEndpoint);
        if (identity.Failed)
            return identity.Failure;

        if (fromToken?.Value is { Identity: var signed } proof)
        {
            if (identity.Value.Subject != signed.Subject)
            {
                return ProviderFailures.InvalidProviderReply.Because(
                    ProfileEndpoint,
                    "describes another user than the ID token"
                );
            }

            var named = identity.Value with { Name = identity.Value.Name ?? signed.Name };
            return new ProviderProof(identity.Value.Email is null ? signed : named, proof.Claims, call.AccessToken);
        }

        if (definition.Emails is { } list)
        {
            var url = setup.Get(setup.Keys.EmailsUrl) is { Length: > 0 } entered
                ? entered
                : $"{userinfoUrl.Split('?')[0].TrimEnd('/')}/emails{list.Query}";
            identity = WithPrimaryAddress(
                identity.Value,
                list,
                await http.GetAsync("emails endpoint", url, deadline, headers)
            );
        }
        return identity.Map(complete => new ProviderProof(complete, profile.Value, call.AccessToken));
    }

    // Carrying on through an outage would give a known user a second account. A 404 only means that the scope was not
    // granted.
    private static Result<ProviderIdentity> WithPrimaryAddress(
        ProviderIdentity identity,
        EmailList list,
        Result<JsonElement> reply
    )
    {
        if (reply.Failed)
            return reply.Failure.Cause == ProviderHttp.NotFound ? identity : reply.Failure;
        var primary = reply.Value.ItemsAt(list.Items).FirstOrDefault(entry => entry.IsTrueAt(list.Primary));
        return primary.TextAt("email") is { } email
            ? WithAddress(identity, email, primary.IsTrueAt(list.Verified))
            : identity;
    }

    private static Result<ProviderIdentity> Identify(ProviderSetup setup, JsonElement profile, string what)
    {
        var claims = new ClaimsIdentity();
        if (profile.ValueKind is JsonValueKind.Object)
        {
            foreach (var action in setup.Definition.Options.ClaimActions)
                action.Run(profile, claims, setup.Id);
        }

        // Our declarations use OpenID Connect's claim names, and ASP.NET's provider packages use the framework's.
        string? Claim(string name, string? frameworkName = null) =>
            (claims.FindFirst(name) ?? claims.FindFirst(frameworkName ?? name))?.Value;

        if (
            Claim(JwtClaimTypes.Subject, ClaimTypes.NameIdentifier) is not { } subject
            || subject.LabelProblem(MaxSubjectLength) is not null
        )
        {
            return ProviderFailures.InvalidProviderReply.Because(what, "has no usable user id");
        }
        var identity = new ProviderIdentity(setup.Id, setup.Realm, subject)
        {
            Name = TidyName(Claim(JwtClaimTypes.Name, ClaimTypes.Name)),
            AvatarUrl = WebUrl.Parse(Claim(JwtClaimTypes.Picture))
                is { AbsoluteUri: { Length: <= MaxAvatarUrlLength } avatar }
                ? avatar
                : null,
        };
        return WithAddress(
            identity,
            Claim(JwtClaimTypes.Email, ClaimTypes.Email),
            ProviderJson.IsTrue(Claim(JwtClaimTypes.EmailVerified))
        );
    }

    // Our placeholders are under .invalid, where no provider can have proved a mailbox.
    private static ProviderIdentity WithAddress(ProviderIdentity identity, string? email, bool verified) =>
        EmailAddress.Parse(email ?? "").Value is { } address
        && !address.Normalized.EndsWith(".invalid", StringComparison.Ordinal)
            ? identity with
            {
                Email = address.Display,
                EmailVerified = verified,
            }
            : identity;
}
