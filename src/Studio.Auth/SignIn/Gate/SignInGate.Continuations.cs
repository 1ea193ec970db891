using Studio.Auth.Accounts.Callers;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.SignIn.Gate;

/// <summary>The exemption for a new session that carries on from one which passed the gate.</summary>
public sealed partial class SignInGate
{
    /// <summary>
    /// Continuation: a signed-in user passes between an app and the hosted pages. It has the exemptions of a refresh.
    /// The new session is no fresher than the old one, so it cannot be used to get around "sign in again".
    /// </summary>
    internal Result<SignedIn> Continue(
        Transaction transaction,
        Account account,
        Session from,
        SessionRequest request,
        bool endsWithIt
    )
    {
        var isOwnUserSession = from.ImpersonatorId is null && account.AdminRole is null;
        if (!isOwnUserSession || request.Audience is Audience.Organizations)
            return CallerFailures.OwnSessionRequired;
        if (RefuseMoreTokens(account, from, request.Audience, transaction.Now) is { } refused)
            return refused;

        var session = AddContinuation(transaction, account, from, request);
        session.ParentId = endsWithIt ? from.Id : from.ParentId;
        transaction.Audit(
            GateAuditActions.SessionContinued,
            account,
            new
            {
                Api = request.Audience,
                Session = session.Id,
                From = from.Id,
            }
        );
        return tokens.Issue(account, session, transaction.Now, isRenewal: false);
    }

    /// <summary>A continuation that hands the sign-in to an app, which then counts as the user's one session.</summary>
    internal async Task<Result<SignedIn>> HandOffAsync(
        Transaction transaction,
        Account account,
        Session from,
        SessionRequest request
    )
    {
        var continued = Continue(transaction, account, from, request, endsWithIt: false);
        if (!continued.Failed)
            await KeepToOneSessionAsync(transaction, from, applicationId: null);
        return continued;
    }

    /// <summary>
    /// One sign-in on the hosted pages can be handed on any number of times. Each time replaces the earlier sessions of
    /// the same application, or those of the APIs. The hosted session stays, and so does the one that it ends with.
    /// </summary>
    private async Task KeepToOneSessionAsync(Transaction transaction, Session from, string? applicationId)
    {
        if (!settings.Get(GateSettings.SingleSession))
            return;

        await transaction
            .Db.Sessions.Where(session => session.AccountId == from.AccountId && session.ApplicationId == applicationId)
            .Where(session => session.Audience != Audience.Account && session.Id != from.ParentId)
            .ExecuteDeleteAsync();
    }

    private static Session AddContinuation(
        Transaction transaction,
        Account account,
        Session from,
        SessionRequest request
    )
    {
        var session = Add(transaction, account, from.Method, request);
        session.AuthenticatedAt = from.AuthenticatedAt;
        session.SecondFactorAt = from.SecondFactorAt;
        session.PassedFactors = [.. from.PassedFactors];
        session.ProvedAt = from.ProvedAt;
        session.SecondFactorOnProbation = from.SecondFactorOnProbation;
        session.TrustedFactor = from.TrustedFactor;
        session.TrustedInOrganization = from.TrustedInOrganization;
        transaction.Actor = transaction.Actor.As(account);
        return session;
    }
}
