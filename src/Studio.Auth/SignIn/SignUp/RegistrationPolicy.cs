using Studio.Auth.Accounts.Collections;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.SignIn.SignUp;

/// <summary>Someone who wants an account.</summary>
/// <param name="Email">Null for a guest.</param>
/// <param name="ProvesMailbox">
/// An invitation to their address then counts without its token, which would prove no more.
/// </param>
internal sealed record Applicant(string? Email, string? InviteToken = null, bool ProvesMailbox = false)
{
    public bool ClaimsInvitation => ProvesMailbox || !string.IsNullOrWhiteSpace(InviteToken);
}

/// <summary>
/// Who may get an account without an admin making it. Passwords, guests, providers and zero-knowledge clients all ask
/// here.
/// </summary>
[Service]
public sealed class RegistrationPolicy(LiveSettings settings)
{
    /// <summary>The mode in force: the server-wide switch closes every collection, even to the invited.</summary>
    public RegistrationMode ModeOf(CollectionView collection) =>
        settings.Get(SignUpSettings.Open) ? ChosenModeOf(collection) : RegistrationMode.Disabled;

    public RegistrationMode ChosenModeOf(CollectionView collection) =>
        collection.RegistrationMode
        ?? Enum.Parse<RegistrationMode>(settings.Get(ZeroKnowledgeSettings.Registration), ignoreCase: true);

    /// <summary>A first look outside any transaction, which saves the cost of a hash.</summary>
    internal Failure? RefuseEarly(CollectionView collection, Applicant applicant) =>
        ModeOf(collection) switch
        {
            RegistrationMode.Disabled => SignUpFailures.RegistrationClosed,
            RegistrationMode.Invite when !applicant.ClaimsInvitation => SignUpFailures.InviteRequired,
            _ => null,
        };

    /// <summary>
    /// Spends the invitation, if one is needed. Ask before the account is made, or the uninvited could learn which
    /// addresses are taken.
    /// </summary>
    internal async Task<Failure?> AdmitAsync(Transaction transaction, string collection, Applicant applicant)
    {
        if (await transaction.ReadSchemaAsync(collection) is not { } schema)
            return CollectionFailures.CollectionNotFound;
        if (RefuseEarly(schema, applicant) is { } refused)
            return refused;
        if (!applicant.ClaimsInvitation)
            return null;

        var unusable = await SpendAsync(transaction, collection, applicant);
        return ModeOf(schema) is RegistrationMode.Open ? null : unusable;
    }

    private static async Task<Failure?> SpendAsync(Transaction transaction, string collection, Applicant applicant)
    {
        var address = EmailAddress.Parse(applicant.Email ?? "").Value?.Normalized;
        var open = transaction.Db.Invitations.ToRegisterIn(collection, transaction.Now);
        var claimed = applicant.InviteToken is { } token
            ? open.WithToken(token)
            : open.Where(row => row.NormalizedEmail == address);
        if (await claimed.AsNoTracking().FirstOrDefaultAsync() is not { } invitation)
            return applicant.InviteToken is null ? SignUpFailures.InviteRequired : SignUpFailures.InviteNotRedeemable;
        if (invitation.NormalizedEmail != address)
            return Failures.InvalidEmail.About("email", "must be the email address that was invited");
        if (await open.Where(row => row.Id == invitation.Id).ExecuteDeleteAsync() == 0)
            return SignUpFailures.InviteNotRedeemable;

        transaction.Audit(
            SignUpAuditActions.InvitationRedeemed,
            invitation.AsTarget(),
            new { Invitation = invitation.Id, invitation.InvitedBy }
        );
        return null;
    }
}
