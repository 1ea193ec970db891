using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Organizations.Tenants;

/// <summary>Reads the membership on every request, so that a removal or a new role holds at once.</summary>
[Service]
public sealed class OrganizationAccess(Store store, LiveSettings settings, TimeProvider clock)
{
    public async Task<Result<OrganizationCaller>> OfMemberAsync(Caller caller)
    {
        if (caller.Token is not { OrganizationId: { } id, Environment: { } environment })
            return TokenFailures.InvalidToken with { Message = "This route needs a token from the Organizations API." };

        var membership = await store.ReadAsync(db =>
            db.Memberships.SingleOrDefaultAsync(row => row.OrganizationId == id && row.AccountId == caller.Account.Id)
        );
        return membership is null
            ? SessionFailures.SessionEnded
            : new OrganizationCaller(id, membership.Role, environment, caller.Actor)
            {
                Labels = membership.Labels,
                MemberId = membership.AccountId,
                MissingProof = FreshProof.RefuseUnderSetting(settings.Current, caller, clock.Now()),
            };
    }

    public async Task<Result<T>> WithinAsync<T>(
        Caller admin,
        long id,
        Func<OrganizationCaller, Task<Result<T>>> useCase
    )
        where T : notnull
    {
        var caller = await OfStudioAdminAsync(admin, id);
        return caller.Failed ? caller.Failure : await useCase(caller.Value);
    }

    /// <summary>An admin who may manage users acts as the organization's admin. Any other can look.</summary>
    public async Task<Result<OrganizationCaller>> OfStudioAdminAsync(Caller admin, long id)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;
        if (!await store.ReadAsync(db => db.Organizations.AnyAsync(organization => organization.Id == id)))
            return OrganizationFailures.OrganizationNotFound;

        var role = admin.May(Permission.ManageUsers) ? OrganizationRole.Admin : OrganizationRole.Operator;
        return new OrganizationCaller(id, role, OrganizationEnvironments.Live, admin.Actor)
        {
            MissingProof = FreshProof.RefuseUnderSetting(settings.Current, admin, clock.Now()),
        };
    }
}
