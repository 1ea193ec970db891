using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Credentials.Addresses;

public static class AddressAuditActions
{
    public static readonly AuditAction EmailChangeRequested = new(
        "email.change_requested",
        "Email address change requested"
    );

    public static readonly AuditAction AccountSecured = new(
        "account.secured",
        "Email address first verified; earlier password and sessions removed"
    );
}
