using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Administration.Admins;

/// <param name="Password">Null keeps the present one.</param>
public sealed record AdminReset(string? Password, bool Lockout, bool SecondFactor);

/// <summary>What a reset found to do.</summary>
public sealed record AdminResetOutcome(
    bool PasswordSet,
    bool Unlocked,
    bool FactorsRemoved,
    int SessionsEnded,
    bool IsDisabled
);

/// <summary>
/// The way in for an operator who is locked out. It asks for no session: holding the database and the master key is the
/// proof, so no route may call it.
/// </summary>
[Service]
public sealed class AdminRecovery(Store store, PasswordHasher passwords, FactorChanges factors, Mailer mailer)
{
    public async Task<Result<AccountView>> CreateAsync(string email, string password, AdminRole role)
    {
        var hash = await passwords.HashNewAsync(password, email, Client.None);
        if (hash.Failed)
            return hash.Failure;

        return await store.WriteAsync<AccountView>(Actor.System, async transaction =>
        {
            // Any admin closes set-up, and one who is no owner could then never get one.
            await transaction.Db.LockAsync(AdminTeam.LockName);
            if (
                role is not AdminRole.Owner
                && !await transaction.Db.Accounts.AnyAsync(account => account.Collection == BuiltInCollections.Admins)
            )
            {
                return Failures.Invalid("role", "must be owner for the first admin");
            }

            var created = await AdminTeam.AddAsync(transaction, email, hash.Value, role);
            if (!created.Failed)
            {
                transaction.Audit(
                    AccountAuditActions.AccountCreated,
                    created.Value,
                    new { Role = role, Via = "command_line" }
                );
            }
            return created.Map(AccountView.Of);
        });
    }

    /// <summary>
    /// The failure names the admins that there are, for an operator who has forgotten the address too.
    /// </summary>
    public async Task<Result<EmailAddress>> FindAsync(string email)
    {
        var address = EmailAddress.Parse(email);
        if (address.Failed)
            return address.Failure;

        var admins = await store.ReadAsync(db =>
            db.Accounts.Where(account => account.Collection == BuiltInCollections.Admins)
                .OrderBy(account => account.Email)
                .ToListAsync()
        );
        var known =
            admins.Count == 0
                ? "There are no admins yet."
                : $"The admins are: {string.Join(", ", admins.Select(admin => admin.Email))}.";
        return admins.Exists(admin => admin.NormalizedEmail == address.Value.Normalized)
            ? address
            : AccountFailures.AccountNotFound with
            {
                Message = $"{address.Value.Display} is not an admin. {known}",
            };
    }

    public async Task<Result<AdminResetOutcome>> ResetAsync(EmailAddress address, AdminReset reset)
    {
        var hash = reset.Password is null
            ? null
            : await passwords.HashNewAsync(reset.Password, address.Display, Client.None);
        if (hash is { Failed: true })
            return hash.Failure;

        return await store.WriteAsync<AdminResetOutcome>(Actor.System, async transaction =>
        {
            if (await transaction.LockByAddressAsync(BuiltInCollections.Admins, address) is not { } admin)
                return AccountFailures.AccountNotFound;

            // Whoever took the password or the factor may be signed in.
            var ended =
                hash is not null || reset.SecondFactor ? (await transaction.EndAllAccessAsync(admin)).Sessions : 0;
            if (hash?.Value is { } passwordHash)
            {
                admin.PasswordHash = passwordHash;
                await factors.RemoveOnProbationAsync(transaction, admin);
                await mailer.NotifyAsync(transaction, PasswordMails.Changed, admin);
            }

            var outcome = new AdminResetOutcome(
                PasswordSet: hash is not null,
                Unlocked: reset.Lockout && await Lockouts.ClearAsync(transaction, admin),
                FactorsRemoved: reset.SecondFactor
                    && await factors.RemoveAllAsync(
                        transaction,
                        admin,
                        "The server's operator removed your second factors."
                    ),
                ended,
                admin.Disabled
            );
            transaction.Audit(AdminAuditActions.AdminReset, admin, outcome);
            return outcome;
        });
    }
}
