using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Credentials.SecondFactors;

/// <summary>
/// The tickets in which a sign-in waits. The gate issues and reads them. They are named here so that a change of
/// credentials can end them.
/// </summary>
internal static class UnfinishedSignIns
{
    public static readonly TicketPurpose Challenge = new("sign_in_challenge", TimeSpan.FromMinutes(5));

    public static readonly TicketPurpose Enrolment = new("factor_enrolment", TimeSpan.FromMinutes(15));
}
