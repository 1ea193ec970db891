namespace Studio.Auth.Applications.ClientKeys;

public static class ClientKeyFailures
{
    public static readonly Failure InvalidClientAssertion = new(
        FailureKind.Unauthenticated,
        "invalid_client",
        "The client_assertion does not prove which application this is."
    );

    public static readonly Failure InvalidDpopProof = new(
        FailureKind.BadRequest,
        "invalid_dpop_proof",
        "The DPoP header is missing, or is no proof for this request."
    );
}
