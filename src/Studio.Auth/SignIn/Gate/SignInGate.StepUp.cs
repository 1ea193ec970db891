using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.SignIn.Gate;

public sealed partial class SignInGate
{
    /// <summary>Step-up: one short token for a session that passed the gate before. It is checked as a refresh is, and does not lengthen the session.</summary>
    internal async Task<Result<IssuedToken>> StepUpAsync(
        Transaction transaction,
        Account account,
        Session session,
        StepUpProof proof
    )
    {
        var admission =
            session.Audience is Audience.Organizations
                ? await AdmitToOrganizationAsync(
                    transaction,
                    account,
                    new(session.Audience)
                    {
                        OrganizationId = session.OrganizationId,
                        Environment = session.Environment,
                    },
                    identity: null
                )
                : null;
        var refused = RefuseMoreTokens(account, session, session.Audience, transaction.Now)
            ?? admission?.Failure
            ?? admission?.Value?.Refuse(session);
        if (refused is not null)
            return refused;

        transaction.Audit(GateAuditActions.SteppedUp, account, new { Session = session.Id, Proof = proof });
        return tokens.IssueStepUp(
            account,
            session,
            transaction.Now,
            admission?.Value?.Enter(session, chosen: false),
            proof
        );
    }
}
