using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.ByPasskey;

/// <summary>
/// Signing in with a passkey alone. It verifies its user, so it is two factors, and it cannot be guessed, so a lock
/// does not stop it.
/// </summary>
[Service]
public sealed class PasskeySignIn(Store store, RelyingParties parties, PasskeyCeremonies ceremonies, SignInGate gate)
{
    private static readonly TicketPurpose<Ceremony> Prompt = new("passkey_sign_in", TimeSpan.FromMinutes(5));

    public async Task<Result<PasskeyPrompt>> StartAsync(string collection, PasskeySite site, Client client)
    {
        var party = gate.RefuseMethod(collection, SignInMethod.Passkey)
            ?? parties.Choose(site.RelyingPartyId, site.Origin);
        if (party.Failed)
            return party.Failure;

        var ceremony = PasskeyCeremonies.StartDiscoverableAssertion(party.Value);
        return await store.WriteAsync<PasskeyPrompt>(Actor.Anonymous(client), async transaction => new PasskeyPrompt(
            await transaction.IssueUnownedTicketAsync(Prompt, ceremony),
            ceremony.Options
        ));
    }

    /// <param name="credential">What <c>navigator.credentials.get</c> returned, as JSON.</param>
    public async Task<Result<SignedIn>> FinishAsync(
        string collection,
        string promptId,
        JsonObject credential,
        SessionRequest request,
        Client client
    )
    {
        if ((collection == BuiltInCollections.Admins) != (request.Audience is Audience.Admin))
            return CollectionFailures.CollectionNotFound;

        return gate.RefuseMethod(collection, SignInMethod.Passkey)
            ?? await store.WriteAsync<SignedIn>(Actor.Anonymous(client), async transaction =>
            {
                if (await transaction.SpendUnownedTicketAsync(Prompt, promptId) is not { } ceremony)
                    return TicketFailures.InvalidTicket;

                // After a reset of a never-verified account, its passkeys may be a stranger's, who must not get back in
                // with one alone.
                if (
                    await PasskeyCeremonies.OwnerAsync(transaction, credential) is not { } ownerId
                    || await transaction.LockAccountAsync(collection, ownerId)
                        is not { Value: { FactorsExpireAt: null } account }
                    || await ceremonies.VerifyAssertionAsync(transaction, account, ceremony, credential)
                        is not { } passkey
                )
                {
                    transaction.Audit(
                        SessionAuditActions.SignInFailed,
                        new(collection),
                        new { Reason = PasskeyFailures.InvalidPasskey.Code, Method = SignInMethod.Passkey }
                    );
                    return transaction.CommitDespite(PasskeyFailures.InvalidPasskey);
                }

                var proof = new FirstFactorProof(SignInMethod.Passkey)
                {
                    IsOnProbation = passkey.IsOnProbation(transaction.Now),
                };
                return await gate.EnterAsync(transaction, account, proof, request).Map(outcome => (SignedIn)outcome);
            });
    }
}
