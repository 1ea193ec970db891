using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Roles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Accounts.Profiles;

/// <summary>Creates and changes accounts for every use case, so that each of them validates alike.</summary>
internal static class AccountWriter
{
    /// <param name="askedForFields">
    /// False when nobody filled in a form, as with a guest: required fields may then be missing.
    /// </param>
    public static async Task<Result<Account>> CreateAccountAsync(
        this Transaction transaction,
        string collection,
        AccountChanges values,
        string? passwordHash,
        bool askedForFields = true
    )
    {
        var account = new Account
        {
            Id = Guid.CreateVersion7(transaction.Now).ToString(),
            Collection = collection,
            Email = "",
            NormalizedEmail = "",
            PasswordHash = passwordHash,
            CreatedAt = transaction.Now,
            UpdatedAt = transaction.Now,
        };
        var changes = values with { Email = values.Email ?? "", ReplacesFields = askedForFields };
        if (await ApplyAsync(transaction, account, changes) is { } refused)
            return refused;

        transaction.Db.Add(account);
        return account;
    }

    /// <summary>
    /// Validates and sets a new account's values without the database. The caller sees to it that what must be unique
    /// is.
    /// </summary>
    public static Result<FieldValues> FillNew(this Account account, CollectionView schema, AccountChanges values)
    {
        var address = EmailAddress.Parse(values.Email ?? "");
        if (address.Failed)
            return address.Failure;

        var fields = new FieldValues(schema, account, values, FieldWriter.Admin);
        if (Problems(values, schema, address.Value).Concat(fields.Problems).ToList() is [_, ..] problems)
            return Failures.Invalid(problems);

        account.Email = address.Value.Display;
        account.NormalizedEmail = address.Value.Normalized;
        Assign(account, values, fields);
        return fields;
    }

    /// <summary>Changes a locked account, ends the access that the change takes away, and audits it.</summary>
    public static async Task<Failure?> ChangeAccountAsync(
        this Transaction transaction,
        Account account,
        AccountChanges changes
    )
    {
        var before = Describe(account);
        var oldAddress = account.NormalizedEmail;
        var wasDisabled = account.Disabled;
        if (await ApplyAsync(transaction, account, changes) is { } refused)
            return refused;

        if (account.Disabled && !wasDisabled)
            await transaction.EndAllAccessAsync(account);
        else if (account.NormalizedEmail != oldAddress)
            await transaction.DropTicketsAsync(account);

        var changed = ChangeList.Between(before, Describe(account));
        if (changed.IsEmpty)
            return null;

        account.UpdatedAt = transaction.Now;
        var action = (wasDisabled, account.Disabled) switch
        {
            (false, true) => AccountAuditActions.AccountDisabled,
            (true, false) => AccountAuditActions.AccountEnabled,
            _ => AccountAuditActions.AccountUpdated,
        };
        transaction.Audit(action, account, changes: changed);
        return null;
    }

    public static void MarkVerified(this Transaction transaction, Account account)
    {
        if (account.Verified)
            return;

        account.Verified = true;
        account.EverVerified = true;
        account.UpdatedAt = transaction.Now;
        transaction.Audit(AccountAuditActions.EmailVerified, account);
    }

    private static async Task<Failure?> ApplyAsync(Transaction transaction, Account account, AccountChanges changes)
    {
        var address = changes.Email is null ? null : EmailAddress.Parse(changes.Email);
        if (address is { Failed: true })
            return address.Failure;
        if (await transaction.ReadSchemaAsync(account.Collection) is not { } schema)
            return CollectionFailures.CollectionNotFound;

        if (changes.RoleChanges is { } roleChanges)
            changes = changes with { Roles = roleChanges.ApplyTo(changes.Roles ?? account.Roles) };

        var isNew = account.Email.Length == 0;
        // By who is acting, so that no use case can forget to say. An admin who impersonates a user is that user.
        var writer = transaction.Actor.Type is ActorType.Admin or ActorType.System
            ? FieldWriter.Admin
            : FieldWriter.Owner;
        var fields = new FieldValues(schema, account, changes, writer);
        if (fields.Refusal is { } readOnly)
            return readOnly;

        var newAddress = address?.Value is { } given && given.Display != account.Email ? given : null;
        var problems = Problems(changes, schema, newAddress).Concat(fields.Problems).ToList();
        if (problems.Count > 0)
            return Failures.Invalid(problems);

        if (newAddress is not null && await ClaimAddressAsync(transaction, account, newAddress) is { } addressTaken)
            return addressTaken;
        if (await UniqueValues.ClaimAsync(transaction, schema, account, fields) is { } valueTaken)
            return valueTaken;

        Assign(account, changes, fields);
        if (changes.Roles is not null)
            await transaction.Db.NoteRolesAsync(account.Roles);
        if (isNew || changes.Roles is not null)
            (await transaction.Db.FactorScopeAsync()).NoteGrace(account, transaction.Now);
        return null;
    }

    private static void Assign(Account account, AccountChanges changes, FieldValues fields)
    {
        fields.WriteTo(account);
        account.Verified = changes.Verified ?? account.Verified;
        account.EverVerified |= account.Verified;
        account.Disabled = changes.Disabled ?? account.Disabled;
        account.Roles = changes.Roles?.Select(role => role.Trim()).Distinct().ToList() ?? account.Roles;
        account.Metadata = changes.Metadata is null ? account.Metadata : StoredJson.Write(changes.Metadata);
        account.AppMetadata = changes.AppMetadata is null ? account.AppMetadata : StoredJson.Write(changes.AppMetadata);
        account.SearchText = $"{account.Email} {account.Name}".TrimEnd().Searchable();
    }

    private static IEnumerable<FieldProblem> Problems(
        AccountChanges changes,
        CollectionView schema,
        EmailAddress? newAddress
    )
    {
        if (newAddress is not null && !changes.HasPlaceholderEmail && schema.AddressProblem(newAddress) is { } address)
            yield return new("email", address);
        if (changes.Roles is not null && AccountLimits.RolesProblem(changes.Roles) is { } roles)
            yield return new("roles", roles);
        if (changes.Metadata is not null && AccountLimits.MetadataProblem(changes.Metadata) is { } metadata)
            yield return new("metadata", metadata);
        if (changes.AppMetadata is not null && AccountLimits.MetadataProblem(changes.AppMetadata) is { } appMetadata)
            yield return new("app_metadata", appMetadata);
    }

    private static async Task<Failure?> ClaimAddressAsync(
        Transaction transaction,
        Account account,
        EmailAddress address
    )
    {
        if (address.Normalized != account.NormalizedEmail)
        {
            await transaction.Db.LockAsync($"address:{account.Collection}:{address.Normalized}");
            if (await transaction.Db.AccountByAddressAsync(account.Collection, address.Normalized) is not null)
                return AccountFailures.EmailTaken;
            account.Verified = false;
            account.IsGuest = false;
        }

        account.Email = address.Display;
        account.NormalizedEmail = address.Normalized;
        return null;
    }

    // Custom fields come last, so that a flood of them cannot crowd the others out of the audit event.
    private static JsonObject Describe(Account account)
    {
        var description = new JsonObject
        {
            ["email"] = account.Email,
            ["name"] = account.Name,
            ["verified"] = account.Verified,
            ["disabled"] = account.Disabled,
            ["roles"] = new JsonArray([.. account.Roles.Select(role => JsonValue.Create(role))]),
            ["metadata"] = StoredJson.ReadObject(account.Metadata),
            ["app_metadata"] = StoredJson.ReadObject(account.AppMetadata),
        };
        foreach (var (key, value) in StoredJson.ReadObject(account.Fields))
            description.TryAdd(key, value?.DeepClone());
        return description;
    }
}
