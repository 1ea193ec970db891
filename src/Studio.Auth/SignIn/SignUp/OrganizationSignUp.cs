using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Organizations.Members;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.SignUp;

[Service]
public sealed class OrganizationSignUp(Registration registration)
{
    /// <summary>
    /// Registers an account that founds a new organization or, with an invitation, joins one. It never joins any other.
    /// </summary>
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
                await OwnOrganizations.FoundAsync(
                    transaction,
                    account,
                    organizationName ?? OwnOrganizations.DefaultName(account)
                );
                return null;
            }
        );
    }

    /// <summary>
    /// This is no invitation to register: anyone can found an organization, and could then let anybody in.
    /// </summary>
    public Task<Result<Registered>> SignUpInvitedAsync(
        RegistrationForm form,
        string invitationToken,
        SessionRequest request,
        Client client
    ) => registration.RegisterAsync(form with { ProvesMailbox = true }, request, client, async (transaction, account) =>
        {
            // The token exists only in the mail, so it proves the mailbox, and this account is too new to be a
            // stranger's.
            transaction.MarkVerified(account);
            return (await MemberInvitations.SpendAsync(transaction, account, invitationToken)).Failure;
        });
}
