using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.ExtraClaims;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Applications.Resources;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Applications.UserConsent;

/// <summary>What an application is asking a user for.</summary>
public sealed record ConsentQuestion(string Name, IReadOnlyList<string> Scopes)
{
    public bool IsThirdParty { get; init; }

    /// <summary>
    /// The site or native app that gets the answer. Null if the request names none of the application's.
    /// </summary>
    public string? Recipient { get; init; }

    /// <summary>The recipient is on loopback or has a scheme of its own, which any program on the device can claim.</summary>
    public bool IsRecipientOnDevice { get; init; }

    /// <summary>It registered itself, under a name of its own choosing.</summary>
    public bool IsUnverified { get; init; }

    /// <summary>Who publishes its metadata document, if it has one. Unlike its name, that is proved.</summary>
    public string? DocumentHost { get; init; }

    /// <summary>The APIs that its tokens are for, other than the application itself.</summary>
    public IReadOnlyList<string> Resources { get; init; } = [];

    /// <summary>The names of the extra claims that its tokens carry, whatever the scopes.</summary>
    public IReadOnlyList<string> ExtraClaims { get; init; } = [];

    /// <summary>How long its access lasts. With offline access, each use starts this time anew.</summary>
    public TimeSpan Lifetime { get; init; }

    /// <summary>Whether the application can come back for the same with no new question.</summary>
    public bool IsRemembered { get; init; }
}

/// <summary>What a user is told before they allow an application.</summary>
[Service]
public sealed class ConsentQuestions(Store store, LiveSettings settings)
{
    public async Task<Result<ConsentQuestion>> AskAsync(Caller caller, ConsentRequest request)
    {
        var client = await store.FindApplicationAsync(request.ClientId);
        var asked = await store.ReadAsync(db => request.ResolveAsync(db, client, caller, settings));
        if (asked.Failed)
            return asked.Failure;

        var (application, access) = asked.Value;
        var named = request.RedirectUri.Length > 0 ? request.RedirectUri : RedirectUri.Implied(application);
        var returnUrl = RedirectUri.IsAmong(named, application.RedirectUris) ? named : null;
        return About(application, access, returnUrl);
    }

    /// <param name="returnUrl">Where the answer goes, if the browser is sent anywhere.</param>
    internal ConsentQuestion About(Application application, ApplicationAccess access, string? returnUrl) =>
        new(application.Name, access.Scopes)
        {
            IsThirdParty = application.IsThirdParty,
            Recipient = returnUrl is null ? null : RedirectUri.Owner(returnUrl),
            IsRecipientOnDevice = returnUrl is not null && WebUrl.Parse(returnUrl) is null or { IsLoopback: true },
            IsUnverified = application.SelfRegistration is not null,
            DocumentHost = WebUrl.Parse(application.Id)?.IdnHost,
            Resources = [.. application.OrOwnAudience(access.Resources).Except([application.Id])],
            ExtraClaims = [.. application.ClaimSources().Keys],
            Lifetime = LifetimeOf(application, access.Scopes),
            IsRemembered = !application.IsAlwaysAskedAbout(settings),
        };

    private TimeSpan LifetimeOf(Application application, IReadOnlyList<string> scopes)
    {
        if (!scopes.Contains(OidcScopes.OfflineAccess))
            return settings.AccessLifetimeOf(application);

        var refresh = settings.RefreshLifetimeOf(application);
        return settings.Current.IdleLimitOf(IdleSessionSettings.Users) is { } idle && idle < refresh ? idle : refresh;
    }
}
