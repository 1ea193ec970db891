using Microsoft.AspNetCore.Components;
using Studio.Auth.Platform.Tickets;
using Studio.Web.Account.Access;

namespace Studio.Web.Account;

/// <summary>
/// Where a mailed link lands. Mail scanners open links too, so loading the page leaves the token alone.
/// </summary>
public abstract class MailedLinkPage : HostedPage
{
    protected string Token => Http.Request.Query["token"].ToString();

    protected bool IsDead => Token.Length == 0 || Context.FailedWith(TicketFailures.InvalidTicket);

    [Inject]
    private SignInFlows SignInFlows { get; set; } = null!;

    protected override Task<Failure?> LoadAsync()
    {
        Context.Flow = SignInFlows.Recall(Http) ?? Flow;
        return base.LoadAsync();
    }
}
