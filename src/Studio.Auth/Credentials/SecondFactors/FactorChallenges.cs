using System.Text.Json;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Credentials.SecondFactors;

/// <param name="Method">Null takes the first that the account offers.</param>
/// <param name="Origin">The page that will ask for a passkey.</param>
public sealed record ChallengeRequest(FactorKind? Method, string? Origin = null);

/// <param name="Message">What to tell the user.</param>
/// <param name="PasskeyOptions">For <c>navigator.credentials.get</c>, when the method is a passkey.</param>
public sealed record StartedChallenge(
    string Id,
    FactorKind Method,
    DateTime ExpiresAt,
    string Message,
    JsonElement? PasskeyOptions
);

/// <summary>Does what must happen before a factor can answer: sends the code, or makes the passkey prompt.</summary>
[Service]
public sealed class FactorChallenges(Store store, MasterKey masterKey, SentCodes codes, PasskeyCeremonies passkeys)
{
    /// <summary>For a signed-in user who is about to make a change that needs a factor.</summary>
    public async Task<Result<StartedChallenge>> StartForSessionAsync(Caller caller, ChallengeRequest request) =>
        caller.LacksOwnFactors()
        ?? await store.WriteAsync<StartedChallenge>(caller, async (transaction, account) =>
            await StartAsync(
                transaction,
                account,
                new(null, caller.Session?.Id),
                FactorChanges.MethodsOf(await FactorInventory.ReadAsync(transaction.Db, account.Id)),
                request
            )
        );

    internal async Task<Result<StartedChallenge>> StartAsync(
        Transaction transaction,
        Account account,
        ChallengeScope scope,
        IReadOnlyList<FactorKind> offered,
        ChallengeRequest request
    )
    {
        if (offered.Count == 0)
            return FactorFailures.NoSecondFactor;
        var method = request.Method ?? offered[0];
        if (!offered.Contains(method))
            return FactorFailures.NoSecondFactor.About("method", "is not one that this account can answer with now");
        if (await Lockouts.RefuseAsync(transaction, LockoutTarget.Of(account)) is { } locked)
            return locked;

        var code = method is FactorKind.Sms or FactorKind.Email ? TypedCode.Create() : null;
        var message = await PromptAsync(transaction, account, method, code ?? "");
        if (message.Failed)
            return message.Failure;

        foreach (
            var earlier in (await transaction.LiveTicketsAsync(FactorCheck.Challenge, account)).Where(ticket =>
                ticket.Payload.Scope == scope
            )
        )
        {
            earlier.Spend();
        }
        var ceremony =
            method is FactorKind.Webauthn
                ? await passkeys.StartAssertionAsync(transaction, account, request.Origin)
                : null;
        var id = transaction.IssueTicket(
            FactorCheck.Challenge,
            account,
            new(scope, method, ceremony),
            code is null ? null : masterKey.HashCode(account, code)
        );
        return new StartedChallenge(
            id,
            method,
            transaction.Now + FactorCheck.Challenge.Lifetime,
            message.Value,
            ceremony?.Options
        );
    }

    private async Task<Result<string>> PromptAsync(
        Transaction transaction,
        Account account,
        FactorKind method,
        string code
    ) =>
        method switch
        {
            FactorKind.Sms when await codes.EnrolledNumberAsync(transaction, account) is { } number =>
                await codes.TextAsync(transaction, account, number, code)
                    ?? (Result<string>)$"Enter the code that was sent to {number.Masked}.",
            FactorKind.Email => await codes.MailAsync(transaction, account, code, FactorCheck.Challenge.Lifetime)
                ?? (Result<string>)"Enter the code that was sent to your email address.",
            FactorKind.Totp => "Enter the code from your authenticator app.",
            FactorKind.Webauthn => "Use your passkey or security key.",
            FactorKind.RecoveryCode => "Enter one of your recovery codes.",
            _ => FactorFailures.NoSecondFactor,
        };
}
