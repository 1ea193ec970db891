using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Organizations.Members;

public sealed record MemberInvitationView(
    Guid Id,
    string Email,
    OrganizationRole Role,
    IReadOnlyList<string> Labels,
    DateTime CreatedAt,
    DateTime ExpiresAt
)
{
    internal static MemberInvitationView Of(Invitation row) =>
        new(row.Id, row.Email, row.Role ?? OrganizationRole.Reader, row.Labels, row.CreatedAt, row.ExpiresAt);
}

/// <summary>What the holder of an invitation's token is being asked to accept.</summary>
public sealed record InvitationPreview(string OrganizationName, string Email, OrganizationRole Role)
{
    public bool IsFor(Caller caller) =>
        caller.IsUserOf(BuiltInCollections.Users)
        && EmailAddress.Parse(caller.Account.Email).Value?.Normalized == EmailAddress.Parse(Email).Value?.Normalized;
}

/// <summary>
/// The token goes to the invited mailbox and to nobody else, not even the admin who invites. It alone names the
/// organization and role.
/// </summary>
[Service]
public sealed class MemberInvitations(Store store, Mailer mailer, TimeProvider clock)
{
    internal static readonly TimeSpan Lifetime = TimeSpan.FromDays(7);

    // Anyone can found an organization, and must not be able to send mail in bulk through it.
    private static readonly Quota PerInviter = new("member_invitations", 100, TimeSpan.FromDays(1));

    public Task<Result<MemberInvitationView>> InviteAsync(
        OrganizationCaller caller,
        string email,
        OrganizationRole role,
        IReadOnlyList<string> labels
    ) => store.WriteAsync<MemberInvitationView>(caller.Actor, async transaction =>
        {
            var organization = await transaction.LockAsAdminAsync(caller);
            var address = EmailAddress.Parse(email);
            if (organization.Failed || address.Failed)
                return organization.Failure ?? address.Failure ?? Failures.InvalidInput;
            if (role is OrganizationRole.Admin && caller.MissingProof is { } unproved)
                return unproved;
            if (await RefuseAsync(transaction, caller, address.Value, labels) is { } refused)
                return refused;

            var token = RandomToken.Create();
            await Pending(transaction.Db.Invitations, caller)
                .Where(earlier => earlier.NormalizedEmail == address.Value.Normalized)
                .ExecuteDeleteAsync();
            var invitation = transaction
                .Db.Add(
                    new Invitation
                    {
                        Id = Guid.CreateVersion7(transaction.Now),
                        TokenHash = RandomToken.Hash(token),
                        Collection = BuiltInCollections.Users,
                        Email = address.Value.Display,
                        NormalizedEmail = address.Value.Normalized,
                        OrganizationId = caller.OrganizationId,
                        Role = role,
                        Labels = [.. labels.Select(label => label.Trim()).Distinct()],
                        InvitedBy = caller.Actor.Id,
                        CreatedAt = transaction.Now,
                        ExpiresAt = transaction.Now + Lifetime,
                    }
                )
                .Entity;

            mailer.SendLinkTo(
                transaction,
                MemberMails.Invitation,
                invitation.Collection,
                invitation.Email,
                new(MemberMails.InvitationPage, Audience.Organizations, token, Lifetime),
                (MailVariable.Organization, organization.Value.Name),
                (MailVariable.Role, role.Slug())
            );
            transaction.Audit(
                MemberAuditActions.MemberInvited,
                new(invitation.Collection, null, invitation.Email),
                new { Organization = caller.OrganizationId, Role = role }
            );
            return MemberInvitationView.Of(invitation);
        });

    public async Task<Result<List<MemberInvitationView>>> ListAsync(OrganizationCaller caller)
    {
        if (caller.Role is OrganizationRole.Reader)
            return OrganizationFailures.OrganizationRoleForbids;

        var now = clock.Now();
        var rows = await store.ReadAsync(db =>
            Pending(db.Invitations, caller)
                .Where(row => row.ExpiresAt > now)
                .OrderByDescending(row => row.CreatedAt)
                .Take(PageRequest.MaxSize)
                .ToListAsync()
        );
        return rows.ConvertAll(MemberInvitationView.Of);
    }

    public Task<Result<Done>> RevokeAsync(OrganizationCaller caller, Guid id) =>
        store.WriteAsync<Done>(caller.Actor, async transaction =>
        {
            if ((await transaction.LockAsAdminAsync(caller)).Failure is { } denied)
                return denied;
            if (
                await Pending(transaction.Db.Invitations, caller).SingleOrDefaultAsync(row => row.Id == id)
                is not { } invitation
            )
            {
                return MemberFailures.InvitationNotFound;
            }

            transaction.Db.Remove(invitation);
            transaction.Audit(
                MemberAuditActions.MemberInvitationRevoked,
                new(invitation.Collection, null, invitation.Email),
                new { Organization = caller.OrganizationId }
            );
            return Done.Value;
        });

    public async Task<Result<InvitationPreview>> PreviewAsync(string token) =>
        await store.ReadAsync(db =>
            Live(db.Invitations, token, clock.Now()).Include(row => row.Organization).SingleOrDefaultAsync()
        )
            is { Organization: { } organization, Role: { } role } invitation
            ? new InvitationPreview(organization.Name, invitation.Email, role)
            : TicketFailures.InvalidTicket;

    public async Task<Result<MembershipView>> AcceptAsync(Caller caller, string token) =>
        caller.LacksOwnAccount()
        ?? await store.WriteAsync<MembershipView>(caller, (transaction, account) =>
            SpendAsync(transaction, account, token)
        );

    internal static async Task<Result<MembershipView>> SpendAsync(
        Transaction transaction,
        Account account,
        string token
    )
    {
        var live = Live(transaction.Db.Invitations, token, transaction.Now);
        if (
            await live.Select(row => row.OrganizationId).SingleOrDefaultAsync() is not { } id
            || await transaction.LockOrganizationAsync(id) is not { } organization
            || await live.SingleOrDefaultAsync() is not { Role: { } role } invitation
        )
        {
            return TicketFailures.InvalidTicket;
        }
        if ((account.Collection, account.NormalizedEmail) != (invitation.Collection, invitation.NormalizedEmail))
            return MemberFailures.InvitationForAnother;
        if (!account.Verified)
        {
            return AccountFailures.EmailNotVerified with
            {
                Message = "Verify your email address before you accept this invitation.",
            };
        }
        if (await transaction.Db.Memberships.FindAsync(id, account.Id) is not null)
            return MemberFailures.AlreadyAMember;

        transaction.Db.Remove(invitation);
        return MembershipView.Of(await transaction.JoinAsync(id, account, role, invitation.Labels), organization);
    }

    private async Task<Failure?> RefuseAsync(
        Transaction transaction,
        OrganizationCaller caller,
        EmailAddress address,
        IReadOnlyList<string> labels
    )
    {
        if (AccountLimits.RolesProblem(labels) is { } problem)
            return Failures.Invalid("labels", problem);
        if (
            await transaction.Db.Memberships.AnyAsync(row =>
                row.OrganizationId == caller.OrganizationId && row.Account.NormalizedEmail == address.Normalized
            )
        )
        {
            return MemberFailures.AlreadyAMember;
        }
        if (caller.MemberId is { } inviter && await PerInviter.UseAsync(transaction, inviter) is { } wait)
        {
            return MailFailures.TooManyMails with
            {
                Message = "You have sent too many invitations today.",
                RetryAfter = wait,
            };
        }
        return mailer.WhenUnavailable() ?? await MailRequests.CountAsync(transaction, address);
    }

    private static IQueryable<Invitation> Pending(IQueryable<Invitation> invitations, OrganizationCaller caller) =>
        invitations.Where(row => row.OrganizationId == caller.OrganizationId);

    private static IQueryable<Invitation> Live(IQueryable<Invitation> invitations, string token, DateTime now)
    {
        var hash = RandomToken.Hash(token.Trim());
        return invitations.Where(row => row.TokenHash == hash && row.ExpiresAt > now);
    }
}
