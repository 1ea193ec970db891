using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.SignIn.SignUp;

/// <summary>Invitations to register, which are those with no organization.</summary>
internal static class InvitationRows
{
    /// <summary>Tells these tokens from an organization's, where one field takes both.</summary>
    public const string TokenPrefix = "inv_";

    public static IQueryable<Invitation> ToRegister(this IQueryable<Invitation> invitations, DateTime now) =>
        invitations.Where(row => row.OrganizationId == null && row.ExpiresAt > now);

    public static IQueryable<Invitation> ToRegisterIn(
        this IQueryable<Invitation> invitations,
        string collection,
        DateTime now
    ) => invitations.ToRegister(now).Where(row => row.Collection == collection);

    public static IQueryable<Invitation> WithToken(this IQueryable<Invitation> invitations, string token)
    {
        var hash = RandomToken.Hash(token.Trim());
        return invitations.Where(row => row.TokenHash == hash);
    }

    public static AuditTarget AsTarget(this Invitation invitation) =>
        new(invitation.Collection, null, invitation.Email);
}
