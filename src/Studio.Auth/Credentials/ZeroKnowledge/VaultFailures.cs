namespace Studio.Auth.Credentials.ZeroKnowledge;

public static class VaultFailures
{
    public static readonly Failure VaultNotFound = new(
        FailureKind.NotFound,
        "vault_not_found",
        "There is no such vault."
    );
}
