using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.SignIn.ByProvider;

/// <summary>
/// A sign-in's PKCE verifier and nonce. They are derived from a stored seed, so the database alone does not give them
/// away.
/// </summary>
internal sealed class FlowSecrets(MasterKey masterKey, string seed)
{
    public string Verifier => masterKey.Fingerprint("oauth_verifier", seed);
    public string Challenge => Pkce.ChallengeOf(Verifier);
    public string Nonce => masterKey.Fingerprint("oauth_nonce", seed);
}
