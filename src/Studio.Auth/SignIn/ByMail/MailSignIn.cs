using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.ByMail;

/// <summary>Signing in by proving the mailbox: a magic link, or one mail with both a code and a link.</summary>
[Service]
public sealed class MailSignIn(
    Store store,
    CollectionCatalogue collections,
    MailRequests requests,
    Mailer mailer,
    MasterKey masterKey,
    Lockouts lockouts,
    SignInGate gate,
    LiveSettings settings
)
{
    internal static readonly TicketPurpose<NoPayload> MagicLink = new("magic_link", TimeSpan.FromMinutes(30));
    internal static readonly TicketPurpose<NoPayload> CodeAndLink = new("email_code", TimeSpan.FromMinutes(10));

    public async Task<Result<Done>> RequestLinkAsync(string collection, string email, Audience origin, Client client) =>
        gate.RefuseMethod(collection, SignInMethod.MagicLink)
        ?? await requests.RequestAsync(
            collection,
            email,
            Actor.Anonymous(client),
            SignInMails.MagicLink,
            async (transaction, account) =>
            {
                if (settings.Get(MailedLinkSettings.NewestOnly))
                    await transaction.DropTicketsAsync(account, MagicLink);
                var purpose = MagicLink.Shortened(settings);
                var token = transaction.IssueTicket(purpose, account, new());
                mailer.SendLink(
                    transaction,
                    SignInMails.MagicLink,
                    account,
                    new(SignInMails.SignInPage, origin, token, purpose.Lifetime)
                );
            }
        );

    public async Task<Result<Done>> RequestCodeAsync(string collection, string email, Audience origin, Client client) =>
        gate.RefuseMethod(collection, SignInMethod.EmailCode)
        ?? await requests.RequestAsync(
            collection,
            email,
            Actor.Anonymous(client),
            SignInMails.SignInCode,
            async (transaction, account) =>
            {
                // One live code at a time, or each request would improve a guesser's odds.
                await transaction.DropTicketsAsync(account, CodeAndLink);
                var code = TypedCode.Create();
                var purpose = CodeAndLink.Shortened(settings);
                var token = transaction.IssueTicket(purpose, account, new(), masterKey.HashCode(account, code));
                mailer.SendLink(
                    transaction,
                    SignInMails.SignInCode,
                    account,
                    new(SignInMails.SignInPage, origin, token, purpose.Lifetime, code)
                );
            }
        );

    /// <param name="method">Which of the two mails the link is from. Null takes either.</param>
    /// <param name="collection">Null takes a link of any collection.</param>
    /// <param name="signedInAs">Whoever is signed in where the link is opened.</param>
    public async Task<Result<SignInOutcome>> FollowLinkAsync(
        SignInMethod? method,
        string? collection,
        string token,
        SessionRequest request,
        Client client,
        Caller? signedInAs
    )
    {
        if (method is { } only && gate.RefuseMethod(collection ?? BuiltInCollections.Users, only) is { } off)
            return off;

        return await store.WriteAsync<SignInOutcome>(Actor.Anonymous(client), async transaction =>
        {
            foreach (
                var (kind, purpose) in new[]
                {
                    (SignInMethod.MagicLink, MagicLink),
                    (SignInMethod.EmailCode, CodeAndLink),
                }
            )
            {
                if (
                    (method ?? kind) == kind
                    && await transaction.OpenTicketAsync(purpose, token, collection) is { Failed: false } ticket
                )
                {
                    return await EnterAsync(transaction, ticket.Value.Account, kind, purpose, request, signedInAs);
                }
            }
            return TicketFailures.InvalidTicket;
        });
    }

    public async Task<Result<SignInOutcome>> EnterCodeAsync(
        string collection,
        string email,
        string code,
        SessionRequest request,
        Client client,
        Caller? signedInAs
    )
    {
        var refused = await collections.RefuseUnlessAuthAsync(collection)
            ?? gate.RefuseMethod(collection, SignInMethod.EmailCode);
        if (refused is not null)
            return refused;
        var address = EmailAddress.Parse(email);
        if (address.Failed)
            return address.Failure;

        return await store.WriteAsync<SignInOutcome>(Actor.Anonymous(client), async transaction =>
        {
            var (account, target) = await transaction.LockTargetOfAsync(collection, address.Value);
            if (await Lockouts.RefuseAsync(transaction, target) is { } locked)
                return locked;

            var ticket = account is null ? null : await transaction.LatestTicketAsync(CodeAndLink, account);
            if (ticket is not null && masterKey.MatchesCode(ticket.CodeHash, ticket.Account, code))
            {
                return await EnterAsync(
                    transaction,
                    ticket.Account,
                    SignInMethod.EmailCode,
                    CodeAndLink,
                    request,
                    signedInAs
                );
            }

            ticket?.CountWrongGuess();
            return await lockouts.CountAsync(transaction, target, FactorFailures.InvalidCode, GuessKind.Code);
        });
    }

    private async Task<Result<SignInOutcome>> EnterAsync(
        Transaction transaction,
        Account account,
        SignInMethod method,
        TicketPurpose<NoPayload> purpose,
        SessionRequest request,
        Caller? signedInAs
    )
    {
        await transaction.DropTicketsAsync(account, purpose);
        return await gate.EnterAsync(
            transaction,
            account,
            new FirstFactorProof(method) { Mailbox = MailboxProofs.For(account, signedInAs) },
            request
        );
    }
}
