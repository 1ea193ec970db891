using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.Challenges;

/// <summary>The token of a user who must enrol a factor before they are let in.</summary>
[Service]
public sealed class EnrolmentTokens(Store store, TimeProvider clock)
{
    /// <summary>Only the routes that enrol a factor ask for this.</summary>
    public async Task<Result<Caller>> AuthenticateAsync(string token, Audience audience, Client client)
    {
        var ticket = await store.ReadAsync(db =>
            db.Tickets.Matching(SignInGate.Enrolment, token).Include(row => row.Account).SingleOrDefaultAsync()
        );
        if (ticket is not { Account: { Disabled: false } account } || ticket.ExpiresAt <= clock.Now())
            return TokenFailures.InvalidToken;
        if (StoredJson.Read<PendingEnrolment>(ticket.Payload).Audience != audience)
            return TokenFailures.InvalidToken;

        return new Caller(AccountView.Of(account), client)
        {
            EnrolmentTicketHash = ticket.TokenHash,
            EnrolsWithFreshProof = ticket.HadFreshProof,
        };
    }
}
