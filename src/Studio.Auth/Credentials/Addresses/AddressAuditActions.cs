using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Credentials.Addresses;

public static class AddressAuditActions
{
    public static readonly AuditAction EmailChangeRequested = new("email.change_requested", "Address change requested");

    public static readonly AuditAction AccountSecured = new(
        "account.secured",
        "Mailbox first proved; earlier credentials dropped"
    );
}
