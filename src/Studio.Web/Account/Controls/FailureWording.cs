using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Platform.Tickets;
using Studio.Web.Admin.Wording;

namespace Studio.Web.Account.Controls;

/// <summary>The catalogue speaks to programmers. Where that would puzzle a user, this speaks to them.</summary>
internal static class FailureWording
{
    /// <summary>
    /// What to say above a form. Null where its fields say it all, or where the page asks for what is missing.
    /// </summary>
    public static string? ForUser(this Failure failure) =>
        failure switch
        {
            { Fields.Count: > 0 } => failure.ProblemWith("data") is null
                ? null
                : "That is too much text to store. Shorten your answers.",
            _ when failure.Code == FactorFailures.SecondFactorRequired.Code
                    || failure.Code == TicketFailures.InvalidTicket.Code => null,
            _ when failure.Code == ProofFailures.RecentSignInRequired.Code => ProofFailures
                .RecentSignInRequired
                .Message,
            { RetryAfter.TotalMinutes: > 1 and var minutes } => failure.Message.Replace(
                "later",
                $"in {TimeSpan.FromMinutes(Math.Ceiling(minutes)).InWords()}",
                StringComparison.Ordinal
            ),
            _ => failure.Message,
        };
}
