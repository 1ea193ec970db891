using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Organizations.Members;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.SignUp;

namespace Studio.Auth.Organizations.Tenants;

public sealed record MembershipView(
    long OrganizationId,
    string Name,
    OrganizationRole Role,
    IReadOnlyList<string> Labels
)
{
    internal static MembershipView Of(Membership membership, Organization organization) =>
        new(organization.Id, organization.Name, membership.Role, [.. membership.Labels]);
}

/// <summary>Users founding organizations and seeing which they belong to.</summary>
[Service]
public sealed class OwnOrganizations(Store store, Registration registration)
{
    private const int MaxAdministered = 100;

    /// <summary>Registers an account that founds a new organization or, with an invitation, joins one. It never joins any other.</summary>
    public async Task<Result<Registered>> SignUpAsync(
        RegistrationForm form,
        string? organizationName,
        string? invitationToken,
        Client client
    )
    {
        if (
            organizationName is not null
            && OrganizationRows.NameProblem(organizationName, "organization_name") is { } badName
        )
        {
            return badName;
        }

        if (invitationToken?.TrimStart().StartsWith(InvitationRows.TokenPrefix, StringComparison.Ordinal) is true)
            form = form with { InviteToken = invitationToken };
        else if (invitationToken is not null)
            return await SignUpInvitedAsync(form, invitationToken, new(Audience.Organizations), client);

        return await registration.RegisterAsync(
            form,
            new(Audience.Organizations),
            client,
            async (transaction, account) =>
            {
                await FoundAsync(transaction, account, organizationName ?? DefaultName(account));
                return null;
            }
        );
    }

    /// <summary>This is no invitation to register: anyone can found an organization, and could then let anybody in.</summary>
    public Task<Result<Registered>> SignUpInvitedAsync(
        RegistrationForm form,
        string invitationToken,
        SessionRequest request,
        Client client
    ) => registration.RegisterAsync(form with { ProvesMailbox = true }, request, client, async (transaction, account) =>
        {
            // The token exists only in the mail, so it proves the mailbox, and this account is too new to be a stranger's.
            transaction.MarkVerified(account);
            return (await MemberInvitations.SpendAsync(transaction, account, invitationToken)).Failure;
        });

    public async Task<Result<MembershipView>> FoundAsync(Caller caller, string name)
    {
        if ((caller.LacksOwnAccount() ?? OrganizationRows.NameProblem(name)) is { } refused)
            return refused;
        if (!caller.IsUserOf(BuiltInCollections.Users))
            return Failures.InvalidToken;

        return await store.WriteAsync<MembershipView>(caller, async (transaction, account) =>
            await transaction.Db.Memberships.CountAsync(row =>
                row.AccountId == account.Id && row.Role == OrganizationRole.Admin
            ) >= MaxAdministered
                ? Failures.LimitReached
                : await FoundAsync(transaction, account, name)
        );
    }

    public async Task<Result<List<MembershipView>>> ListAsync(Caller caller) =>
        await store.ReadAsync(db => ListAsync(db.Memberships, caller.Account.Id));

    public async Task<Result<Done>> RenameAsync(OrganizationCaller caller, string name) =>
        caller.LacksAdminRole()
        ?? OrganizationRows.NameProblem(name)
        ?? await store.WriteAsync<Done>(caller.Actor, async transaction =>
        {
            var locked = await transaction.LockAsAdminAsync(caller);
            if (locked.Failed)
                return locked.Failure;

            var changes = new ChangeList();
            changes.Add("name", locked.Value.Name, name.Trim());
            (locked.Value.Name, locked.Value.SearchText) = (name.Trim(), name.Trim().Searchable());
            transaction.Audit(
                AuditActions.OrganizationRenamed,
                locked.Value.AsTarget(),
                new { Organization = locked.Value.Id },
                changes
            );
            return Done.Value;
        });

    internal static async Task<List<MembershipView>> ListAsync(IQueryable<Membership> memberships, string accountId) =>
        (
            await memberships
                .Include(row => row.Organization)
                .Where(row => row.AccountId == accountId)
                .OrderBy(row => row.OrganizationId)
                .ToListAsync()
        ).ConvertAll(membership => MembershipView.Of(membership, membership.Organization));

    internal static string DefaultName(Account account) => $"{account.Email.Split('@')[0]}'s organization";

    internal static async Task<MembershipView> FoundAsync(Transaction transaction, Account account, string name)
    {
        var organization = await transaction.AddOrganizationAsync(name);
        return MembershipView.Of(
            await transaction.JoinAsync(organization.Id, account, OrganizationRole.Admin),
            organization
        );
    }
}
