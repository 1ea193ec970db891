using Studio.Auth.Accounts.Callers;
using Studio.Auth.Organizations.Policy;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.SignIn.Challenges;

public sealed record TrustedDeviceView(
    Guid Id,
    string AccountId,
    long OrganizationId,
    string? Name,
    string? Ip,
    string? UserAgent,
    DateTime CreatedAt,
    DateTime LastSeenAt,
    DateTime TrustedUntil
);

/// <summary>Users seeing and removing the devices that skip their second factor.</summary>
[Service]
public sealed class TrustedDevices(Store store, TimeProvider clock)
{
    public async Task<Result<List<TrustedDeviceView>>> ListAsync(Caller caller)
    {
        var now = clock.Now();
        return await store.ReadAsync(db =>
            db.TrustedDevices.Where(device => device.AccountId == caller.Account.Id && device.TrustedUntil > now)
                .OrderByDescending(device => device.LastSeenAt)
                .Take(PageRequest.MaxSize)
                .Select(device => new TrustedDeviceView(
                    device.Id,
                    device.AccountId,
                    device.OrganizationId,
                    device.Name,
                    device.Ip,
                    device.UserAgent,
                    device.CreatedAt,
                    device.LastSeenAt,
                    device.TrustedUntil
                ))
                .ToListAsync()
        );
    }

    public async Task<Result<Done>> RemoveAsync(Caller caller, Guid id) =>
        caller.LacksOwnSession() ?? await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            if (
                await transaction
                    .Db.TrustedDevices.Where(device => device.Id == id && device.AccountId == account.Id)
                    .ExecuteDeleteAsync() == 0
            )
            {
                return DeviceFailures.DeviceNotFound;
            }

            transaction.Audit(DeviceAuditActions.DeviceForgotten, account, new { Device = id });
            return Done.Value;
        });
}

internal static class TrustedDeviceRows
{
    /// <returns>The device's token, or null if the organization remembers no devices.</returns>
    public static async Task<string?> TrustDeviceAsync(
        this Transaction transaction,
        Account account,
        long organizationId,
        FactorKind passed,
        string? name
    )
    {
        if (
            await transaction.Db.Organizations.FindAsync(organizationId) is not { RememberDeviceDays: > 0 } organization
        )
        {
            return null;
        }

        var token = RandomToken.Create();
        var device = transaction
            .Db.Add(
                new TrustedDevice
                {
                    Id = Guid.CreateVersion7(transaction.Now),
                    AccountId = account.Id,
                    OrganizationId = organizationId,
                    TokenHash = RandomToken.Hash(token),
                    Factor = passed,
                    Name = name?.Sanitized(100),
                    Ip = transaction.Actor.Client.Ip,
                    UserAgent = transaction.Actor.Client.UserAgent,
                    CreatedAt = transaction.Now,
                    LastSeenAt = transaction.Now,
                    TrustedUntil = transaction.Now.AddDays(organization.RememberDeviceDays),
                }
            )
            .Entity;
        transaction.Audit(
            DeviceAuditActions.DeviceTrusted,
            account,
            new { Device = device.Id, Organization = organizationId }
        );
        return token;
    }

    /// <summary>
    /// The factor that the device stands in for, judged by the policy as it is now. A member who owes an enrolment must
    /// pass a real one first.
    /// </summary>
    public static async Task<FactorKind?> FactorOfDeviceAsync(
        this Transaction transaction,
        Account account,
        Admission admission,
        string token
    )
    {
        var hash = RandomToken.Hash(token);
        var organization = admission.Organization;
        var device = await transaction.Db.TrustedDevices.SingleOrDefaultAsync(row =>
            row.TokenHash == hash
            && row.AccountId == account.Id
            && row.OrganizationId == organization.Id
            && row.TrustedUntil > transaction.Now
        );
        if (
            device is null
            || device.CreatedAt.AddDays(organization.RememberDeviceDays) <= transaction.Now
            || admission.OwesEnrolment
            || !admission.Accepts(device.Factor)
        )
        {
            return null;
        }

        device.LastSeenAt = transaction.Now;
        return device.Factor;
    }
}
