using Studio.Auth.Sessions;

namespace Studio.Web.Account;

/// <summary>A page for signed-in users. Anyone else signs in first and comes back.</summary>
public abstract class SignedInPage : HostedPage
{
    protected Caller Caller => Visit.Caller ?? throw new InvalidOperationException("Nobody is signed in.");

    protected override void Admit()
    {
        if (Visit.Caller is null)
        {
            Http.SeeOther(
                AccountPaths.SignIn,
                new(Journey.Collection, Next: $"{Http.Request.Path}{Journey.ToQuery()}")
            );
        }
        else
        {
            Visit.Journey = Journey with { Collection = Caller.Account.Collection };
        }
    }
}
