using Studio.Auth.Accounts.Callers;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Organizations.Policy;
using Studio.Auth.Platform.Settings;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.Applications.Oidc;

/// <summary>What a member who is past their organization's grace period can set up on the hosted pages to get in.</summary>
[Service]
public sealed class PolicyEnrolment(Store store, LiveSettings settings)
{
    private static readonly FactorKind[] OnHostedPages = [FactorKind.Totp, FactorKind.Webauthn];

    /// <param name="named">The organization that the request names, if any.</param>
    /// <returns>Null if nothing there would meet the policy.</returns>
    internal async Task<FactorKind?> NextAsync(Caller caller, string clientId, long? named)
    {
        var admission = await store.WriteAsync<Admission>(caller, async (transaction, account) =>
        {
            if (await transaction.Db.Applications.FindAsync(clientId) is not { } application)
                return ApplicationFailures.ApplicationNotFound;

            var organizationId = named ?? await transaction.Db.AllowedOrganizationOfAsync(application, account);
            return await Admission.ReadAsync(transaction, account, organizationId, environmentName: null);
        });
        if (admission.Value is not { OwesEnrolment: true } owing)
            return null;
        if (owing.HasAcceptedFactor)
            return FactorKind.RecoveryCode;

        var offered = OnHostedPages.Where(owing.Accepts).ToList();
        return settings.Get(SecondFactorSettings.Enabled) && offered.Count > 0 ? offered[0] : null;
    }
}
