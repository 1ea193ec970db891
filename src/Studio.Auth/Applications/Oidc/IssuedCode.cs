namespace Studio.Auth.Applications.Oidc;

/// <summary>What a code's ticket remembers.</summary>
/// <param name="SessionId">The hosted session that it came from. In its receipt, the session that it gave.</param>
/// <param name="Terms">Null for a code of version 0.1.0, which carries them itself.</param>
internal sealed record IssuedCode(Guid SessionId, ApplicationAccess Access, CodeTerms? Terms);

/// <summary>What the token request has to match, and what the ID token repeats.</summary>
internal sealed record CodeTerms(string? RedirectUri, string? CodeChallenge, string? Nonce);
