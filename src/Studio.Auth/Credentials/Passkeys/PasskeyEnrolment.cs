using System.Text.Json;
using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Credentials.Passkeys;

/// <summary>Which site a passkey is for. Null takes what the settings say.</summary>
/// <param name="Origin">The page that will call the browser's API.</param>
public sealed record PasskeySite(string? Origin = null, string? RelyingPartyId = null);

/// <param name="Options">For <c>navigator.credentials</c>, in WebAuthn's JSON form.</param>
public sealed record PasskeyPrompt(string Id, JsonElement Options);

[Service]
public sealed class PasskeyEnrolment(
    Store store,
    LiveSettings settings,
    RelyingParties parties,
    PasskeyCeremonies ceremonies,
    FactorEnrolments enrolments
)
{
    public const int MaxPasskeys = 20;

    public const int MaxNameLength = 100;

    private static readonly TicketPurpose<Ceremony> Registration = new("passkey_registration", TimeSpan.FromMinutes(5));

    public async Task<Result<PasskeyPrompt>> StartAsync(
        Caller caller,
        PasskeySite site,
        OfferedProof proof,
        string? displayName = null
    )
    {
        var party = parties.Choose(site.RelyingPartyId, site.Origin);
        if (party.Failed)
            return party.Failure;
        var origin = await enrolments.AdmitAsync(caller, proof);
        if (origin.Failed)
            return origin.Failure;

        return await store.WriteAsync<PasskeyPrompt>(caller, async (transaction, account) =>
        {
            if (
                await transaction.Db.SecondFactors.CountAsync(factor =>
                    factor.AccountId == account.Id && factor.Kind == FactorKind.Webauthn
                ) >= MaxPasskeys
            )
            {
                return Failures.LimitReached;
            }

            var ceremony = await ceremonies.StartCreationAsync(
                transaction,
                account,
                party.Value,
                settings.Get(AppSettings.Name),
                displayName?.Sanitized(MaxNameLength)
            );
            await transaction.DropTicketsAsync(account, Registration);
            return new PasskeyPrompt(
                transaction.IssueTicket(Registration, account, ceremony, origin: origin.Value),
                ceremony.Options
            );
        });
    }

    /// <param name="credential">What <c>navigator.credentials.create</c> returned, as JSON.</param>
    public async Task<Result<EnrolledFactor>> FinishAsync(
        Caller caller,
        string promptId,
        JsonObject credential,
        string? name,
        int recoveryCodeLength = RecoveryCodeHasher.DefaultLength
    )
    {
        var label = string.IsNullOrWhiteSpace(name) ? "Passkey" : name.Trim();
        if (label.LabelProblem(MaxNameLength) is { } problem)
            return Failures.Invalid("name", problem);

        return await enrolments.FinishAsync(
            caller,
            Registration,
            promptId,
            "A passkey was added.",
            recoveryCodeLength,
            (transaction, ticket) =>
                ceremonies.FinishCreationAsync(transaction, ticket.Account, ticket.Payload, credential, label)
        );
    }
}
