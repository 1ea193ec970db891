using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.SignIn.Gate;

public sealed partial class SignInGate
{
    /// <summary>
    /// Step-up: one short token for a session that passed the gate before. It is checked as a refresh is, and does not
    /// lengthen the session.
    /// </summary>
    internal async Task<Result<IssuedToken>> StepUpAsync(
        Transaction transaction,
        Account account,
        Session session,
        StepUpProof proof
    )
    {
        if (RefuseMoreTokens(account, session, session.Audience, transaction.Now) is { } refused)
            return refused;

        OrganizationScope? scope = null;
        if (session.Audience is Audience.Organizations)
        {
            var request = new SessionRequest(session.Audience)
            {
                OrganizationId = session.OrganizationId,
                Environment = session.Environment,
            };
            var admission = await AdmitSessionToOrganizationAsync(transaction, account, session, request);
            if (admission.Failed)
                return admission.Failure;
            scope = admission.Value.Enter(session, chosen: false);
        }

        transaction.Audit(GateAuditActions.SteppedUp, account, new { Session = session.Id, Proof = proof });
        return tokens.IssueStepUp(account, session, transaction.Now, scope, proof);
    }
}
