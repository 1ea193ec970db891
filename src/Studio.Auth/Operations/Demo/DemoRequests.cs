using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.SignIn.SignUp;

namespace Studio.Auth.Operations.Demo;

/// <summary>Fills the request log with the calls that would have caused the demo's audit events.</summary>
internal static class DemoRequests
{
    private static readonly Dictionary<string, (string Path, int Status, int Milliseconds)> Causes = new()
    {
        [SignUpAuditActions.AccountRegistered.Code] = ("register", 201, 48),
        [SessionAuditActions.SignedIn.Code] = ("login", 200, 36),
        [SessionAuditActions.SignInFailed.Code] = ("login", 401, 34),
        [FactorAuditActions.FactorEnrolled.Code] = ("2fa/enable", 200, 9),
        [MailAuditActions.MailRequested.Code] = ("forgot-password", 200, 6),
    };

    public static void Record(Transaction then)
    {
        foreach (var entry in then.Events.Where(entry => Causes.ContainsKey(entry.Action)))
        {
            var (path, status, milliseconds) = Causes[entry.Action];
            then.Db.Add(
                new RequestLogEntry
                {
                    At = entry.At,
                    Method = "POST",
                    Path = $"/api/v1/auth/{path}",
                    Status = status,
                    DurationMs = milliseconds + (entry.At.Minute % 12),
                    Ip = entry.Ip,
                    ActorType = entry.ActorType,
                    ActorId = entry.ActorId,
                    ActorEmail = entry.ActorEmail,
                }
            );
        }
    }
}
