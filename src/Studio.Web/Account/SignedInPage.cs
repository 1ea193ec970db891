using Studio.Auth.Accounts.Callers;

namespace Studio.Web.Account;

/// <summary>A page for signed-in users. Anyone else signs in first and comes back.</summary>
public abstract class SignedInPage : HostedPage
{
    protected Caller Caller => Context.Caller ?? throw new InvalidOperationException("Nobody is signed in.");

    protected override void RedirectIfNotAllowed()
    {
        if (Context.Caller is null)
        {
            Http.SeeOther(AccountPaths.SignIn, new(Flow.Collection, Next: $"{Http.Request.Path}{Flow.ToQuery()}"));
        }
        else
        {
            Context.Flow = Flow with { Collection = Caller.Account.Collection };
        }
    }
}
