using System.Text.Json;
using Microsoft.AspNetCore.Authentication.OAuth;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Providers.Definitions;

/// <summary>
/// A provider: its endpoints, scopes and claims in ASP.NET's shape, and the ways in which it departs from plain OAuth.
/// </summary>
internal sealed record ProviderDefinition(string Id, string Name, OAuthOptions Options)
{
    /// <summary>Where an admin registers the application.</summary>
    public string? ConsoleUrl { get; init; }

    /// <summary>What to do there, one step to an entry.</summary>
    public IReadOnlyList<string> Guide { get; init; } = [];
    public PkceUse Pkce { get; init; }

    /// <summary>The secret goes in the Authorization header, not in the form.</summary>
    public bool UsesBasicAuth { get; init; }

    /// <summary>The browser comes back by a cross-site POST, which may carry the user's name.</summary>
    public bool ReturnsByPost { get; init; }

    /// <summary>Others run installations of it, each with user ids of its own.</summary>
    public bool CanBeSelfHosted { get; init; }

    /// <summary>Any OpenID Connect issuer: the admin says where it is.</summary>
    public bool IsGeneric { get; init; }
    public IdTokenRules? IdTokens { get; init; }
    public EmailList? Emails { get; init; }

    /// <summary>
    /// Settings that only this provider has. An endpoint may hold the last part of such a key in braces.
    /// </summary>
    public IReadOnlyList<TextSetting> OwnSettings { get; init; } = [];

    /// <summary>Makes the client secret from the provider's own settings, or gives null if some are empty.</summary>
    public Func<ProviderSetup, DateTime, string?>? SignSecret { get; init; }
    public Func<ProfileCall, Dictionary<string, string?>> ProfileQuery { get; init; } = _ => [];
    public Func<ProfileCall, Dictionary<string, string?>> ProfileHeaders { get; init; } = _ => [];
}

internal enum PkceUse
{
    Optional,
    Required,

    /// <summary>The provider does not take it from a client that has a secret, and may refuse the request.</summary>
    Never,
}

internal sealed record ProfileCall(string ClientId, string ClientSecret, string AccessToken);

/// <param name="Issuers">
/// Each spelling that the provider uses. <c>{tid}</c> stands for the token's own tenant claim.
/// </param>
internal sealed record IdTokenRules(string KeysUrl, params string[] Issuers)
{
    public bool EchoesNonce { get; init; } = true;

    /// <summary>
    /// The profile endpoint can add nothing to be trusted, so it is not asked when there is an ID token.
    /// </summary>
    public bool IsWholeProfile { get; init; }

    /// <summary>Names what else is wrong with the claims.</summary>
    public Func<ProviderSetup, JsonElement, string?> Check { get; init; } = (_, _) => null;
}

/// <summary>A second call, to <c>/emails</c> below the profile, that lists the user's addresses.</summary>
/// <param name="Items">Where the list is in the reply. Null if the reply is the list.</param>
internal sealed record EmailList(string? Items, string Primary, string Verified, string Query = "");
