namespace Studio.Auth.Accounts.ExtraClaims;

public static class ClaimFailures
{
    public static readonly Failure ClaimsTooLarge = new(
        FailureKind.Forbidden,
        "claims_too_large",
        $"This account's extra claims for the application are larger than {ApplicationClaims.MaxKilobytes} KB."
    );
}
