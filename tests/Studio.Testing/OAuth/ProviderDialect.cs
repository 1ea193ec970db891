using Microsoft.AspNetCore.Http;

namespace Studio.Testing.OAuth;

/// <summary>A user at a provider.</summary>
public sealed record TestProfile(
    string? Email = Scenarios.UserEmail,
    bool Verified = true,
    long Id = 4711,
    string Name = "Alice Liddell"
);

/// <summary>
/// How one provider talks and what it refuses, written from its documents and apart from the server's declaration.
/// </summary>
/// <param name="Scopes">Without all of these, it gives no profile.</param>
public sealed record ProviderDialect(string Id, params string[] Scopes)
{
    public bool NeedsBasicAuth { get; init; }
    public bool NeedsPkce { get; init; }
    public bool RefusesPkce { get; init; }
    public bool EchoesNonce { get; init; } = true;

    /// <summary>It has no field that says whether an address is verified.</summary>
    public bool NeverVouches { get; init; }

    /// <summary>What the authorization request must also have.</summary>
    public (string Name, string Value)? NeedsParameter { get; init; }
    public int TokenErrorStatus { get; init; } = 400;
    public Func<string, object> TokenError { get; init; } =
        error => new { error, error_description = "The double refuses this." };

    /// <summary>Null if it gives no ID token.</summary>
    public string? Issuer { get; init; }

    /// <summary>Takes the query of the authorization request too.</summary>
    public Func<TestProfile, IQueryCollection, object>? IdToken { get; init; }
    public Func<TestProfile, object>? Profile { get; init; }
    public Func<TestProfile, object>? Emails { get; init; }

    /// <summary>Takes the request for the profile and the access token in it.</summary>
    public Func<HttpRequest, string, bool> AcceptsProfileRequest { get; init; } = (_, _) => true;

    /// <summary>The id that the server should know the user by.</summary>
    public Func<TestProfile, string> Subject { get; init; } = user => $"{user.Id}";
}
