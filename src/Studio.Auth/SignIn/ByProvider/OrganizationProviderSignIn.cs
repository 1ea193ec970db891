using Studio.Auth.Credentials.Providers;
using Studio.Auth.Organizations.ProviderRules;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.ByProvider;

/// <summary>
/// The end of a redirect flow that the Organizations API started: the provider's rules are applied, then the gate
/// decides.
/// </summary>
[Service]
public sealed class OrganizationProviderSignIn(
    Store store,
    ProviderDirectory providers,
    ProviderGroups groups,
    ProviderSignIn signIn
)
{
    /// <summary>A user is asked for no more than the rules need.</summary>
    public async Task<IReadOnlyList<string>> ExtraScopesAsync(string provider) =>
        await HasRulesAsync(provider) ? ProviderGroups.ScopesFor(provider) : [];

    public async Task<Result<SignInOutcome>> SignInAsync(ProviderReturn back, Client client)
    {
        var request = back.Request;
        if (back.Proof.Failed)
            return back.Proof.Failure;
        var identity = await WithGroupsAsync(back.Proof.Value);
        if (identity.Failed)
        {
            return await signIn.RecordAsync(
                identity.Failure,
                request.Collection,
                request.Provider,
                request.Audience,
                client
            );
        }

        // In a transaction of its own: someone who has lost their group must lose the membership although this sign-in
        // then fails.
        await store.WriteAsync<Done>(Actor.Anonymous(client), async transaction =>
        {
            if (
                await transaction.Db.ProviderLinks.OwnerOfAsync(request.Collection, identity.Value) is { } owner
                && await transaction.LockAccountAsync(owner) is { } account
                && await transaction.LockOwnerAsync(request.Collection, identity.Value) == owner
            )
            {
                await transaction.AttachAsync(account, identity.Value);
                await ProviderRuleSync.ApplyAsync(transaction, account, identity.Value);
            }
            return Done.Value;
        });

        var session = new SessionRequest(Audience.Organizations)
        {
            OrganizationId = request.OrganizationId,
            Environment = request.Environment,
        };
        return await signIn.SignInAsync(request.Collection, identity.Value, session, client, signedInAs: null);
    }

    private Task<bool> HasRulesAsync(string provider) =>
        store.ReadAsync(db => db.ProviderRules.AnyAsync(rule => rule.Provider == provider));

    private async Task<Result<ProviderIdentity>> WithGroupsAsync(ProviderProof proof)
    {
        var provider = proof.Identity.Provider;
        if (!await HasRulesAsync(provider))
            return proof.Identity with { Groups = [] };
        var setup = providers.FindOn(provider);
        var all = setup.Failed ? setup.Failure : await groups.ReadAsync(setup.Value, proof);
        if (all.Failed)
            return all.Failure;

        // The user's other groups are none of our business.
        var named = await store.ReadAsync(db =>
            db.ProviderRules.Where(rule => rule.Provider == provider && all.Value.Contains(rule.Group))
                .Select(rule => rule.Group)
                .Distinct()
                .ToListAsync()
        );
        return proof.Identity with { Groups = named };
    }
}
