using System.Text.Json;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Applications.ClientKeys;
using Studio.Auth.Applications.Oidc.Pushed;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Applications.Oidc;

/// <param name="Path">One of <see cref="OidcPaths"/>.</param>
/// <param name="Parameters">
/// With what the Authorization header held, under the names that it would have in a form.
/// </param>
/// <param name="Caller">Whoever is signed in to the hosted pages, at the two endpoints that a browser visits.</param>
public sealed record OidcRequest(
    string Path,
    IReadOnlyDictionary<string, string> Parameters,
    Client Client,
    Caller? Caller = null
)
{
    /// <summary>
    /// Our own parameter: when the user was sent away to sign in or to consent, in Unix milliseconds.
    /// </summary>
    public const string AskedAt = "asked_at";

    /// <summary>Our own parameter: the id of the organization that the tokens are for.</summary>
    public const string Organization = "organization";

    /// <summary>Our own parameter: the user said no.</summary>
    public const string Declined = "declined";

    /// <summary>Whoever is signed in to the Studio in the same browser. Only a test sign-in asks.</summary>
    public Caller? Admin { get; init; }

    public DpopHeader? Dpop { get; init; }

    /// <summary>The server itself asks for tokens, for an admin's test. No request from outside can set this.</summary>
    internal bool RedeemsForTest { get; init; }

    /// <summary>Null unless the application pushed these parameters.</summary>
    internal PushStage? Push { get; init; }

    /// <summary>Keeps the parameters out of logs.</summary>
    public override string ToString() => Path;
}

public abstract record OidcOutcome;

public sealed record OidcDocument(JsonElement Json) : OidcOutcome;

/// <summary>A limit was reached. An OAuth error could not say how long to wait.</summary>
internal sealed record TryLater(Failure Failure) : OidcOutcome;

/// <summary>The browser goes back to the application.</summary>
/// <param name="Mode">The response mode: query, fragment or form_post.</param>
public sealed record BackToApplication(string Address, IReadOnlyDictionary<string, string?> Parameters, string? Mode)
    : OidcOutcome;

/// <param name="Afresh">Whoever is signed in already will not do.</param>
public sealed record SignInNeeded(string Collection, bool Afresh, long AskedAt) : OidcOutcome
{
    /// <summary>The application expects a new user.</summary>
    public bool PrefersSignUp { get; init; }

    /// <summary>Whom the application expects. It only fills in the form.</summary>
    public string? Email { get; init; }
}

/// <summary>The user's organization lets them in once they have set this up.</summary>
public sealed record FactorNeeded(string Collection, FactorKind Kind, long AskedAt) : OidcOutcome;

public sealed record ConsentNeeded(string Collection, long AskedAt) : OidcOutcome;

/// <summary>
/// Nothing shows that the request to sign out comes from the user's own application, so they are asked.
/// </summary>
public sealed record SignOutUnconfirmed : OidcOutcome;

/// <summary>The application named no address to come back to.</summary>
public sealed record SignedOutForGood(string Collection) : OidcOutcome;
