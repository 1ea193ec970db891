namespace Studio.Auth.Accounts.Tokens;

public sealed record IssuedToken(string Value, DateTime ExpiresAt, TimeSpan Lifetime)
{
    /// <summary>Keeps the token out of logs.</summary>
    public override string ToString() => $"Token until {ExpiresAt:O}";
}
