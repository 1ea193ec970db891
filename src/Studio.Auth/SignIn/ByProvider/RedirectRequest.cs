using Studio.Auth.Credentials.Providers;

namespace Studio.Auth.SignIn.ByProvider;

/// <summary>What a redirect flow ends in.</summary>
public enum RedirectGoal
{
    /// <summary>A session, or a challenge for a second factor.</summary>
    SignIn,

    /// <summary>The same, but a one-time code stands in for the session's tokens.</summary>
    SignInByCode,

    /// <summary>A one-time code, which an app trades together with its user's token for a link.</summary>
    LinkByCode,

    /// <summary>A link to the account that started it, in the same session.</summary>
    Link,

    /// <summary>A report for the admin who started it. No account is touched.</summary>
    Test,
}

/// <summary>What is remembered while the browser is at the provider.</summary>
/// <param name="Audience">Who started it, and so takes the browser from the callback.</param>
public sealed record RedirectRequest(string Provider, string Collection, Audience Audience, RedirectGoal Goal)
{
    /// <summary>Where the browser goes in the end. Whoever starts the flow has checked it.</summary>
    public string? ReturnTo { get; init; }

    /// <summary>The app's own, handed back as it is.</summary>
    public string? State { get; init; }

    /// <summary>Binds a one-time code to the app that holds the verifier.</summary>
    public string? CodeChallenge { get; init; }
    public IReadOnlyList<string> ExtraScopes { get; init; } = [];

    /// <summary>For the Organizations API. Null means the one used last.</summary>
    public long? OrganizationId { get; init; }
    public string? Environment { get; init; }
}

/// <summary>What the provider sent the browser back with.</summary>
/// <param name="User">Apple's <c>user</c> field.</param>
public sealed record ProviderCallback(
    string? Code = null,
    string? State = null,
    string? Error = null,
    string? ErrorDescription = null,
    string? User = null
);

/// <summary>A browser that is back from the provider, with its state spent and its code redeemed.</summary>
public sealed class ProviderReturn
{
    internal ProviderReturn(RedirectRequest request, Guid? startedIn, Result<ProviderProof> proof)
    {
        Request = request;
        StartedIn = startedIn;
        Proof = proof;
    }

    public RedirectRequest Request { get; }

    /// <summary>The session that started the flow, for the goals that need one.</summary>
    internal Guid? StartedIn { get; }
    internal Result<ProviderProof> Proof { get; }
}
