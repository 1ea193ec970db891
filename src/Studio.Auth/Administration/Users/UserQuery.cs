using System.Linq.Expressions;
using Studio.Data;

namespace Studio.Auth.Administration.Users;

public enum UserOrder
{
    NewestFirst,
    OldestFirst,
    LatestSignInFirst,
    EarliestSignInFirst,
}

/// <summary>Which of a collection's accounts to list. Null filters match everything.</summary>
public sealed record UserQuery(string Collection)
{
    // A role that is more common than this fills a page sooner by reading accounts in order.
    private const int MaxMembersToSort = 20_000;

    public PageRequest Page { get; init; } = new();
    public UserOrder Order { get; init; }

    /// <summary>Part of an address or a name. An account's whole address or id finds that account alone.</summary>
    public string? Search { get; init; }

    public bool? Verified { get; init; }
    public bool? HasSecondFactor { get; init; }
    public bool? IsGuest { get; init; }
    public bool? Disabled { get; init; }
    public bool? Locked { get; init; }
    public string? Role { get; init; }

    /// <summary>The id of a provider that the account is linked to.</summary>
    public string? Provider { get; init; }

    /// <summary>It has a search or a filter, so it may leave some of the collection out.</summary>
    public bool IsFiltered => this != new UserQuery(Collection) { Page = Page, Order = Order };

    internal async Task<IQueryable<Account>> FilterAsync(StudioDb db, DateTime now)
    {
        var accounts = await CandidatesAsync(db);
        if (Verified is { } verified)
            accounts = accounts.Where(account => account.Verified == verified);
        if (HasSecondFactor is { } hasFactor)
        {
            accounts = accounts.Where(account =>
                db.SecondFactors.Any(factor => factor.AccountId == account.Id) == hasFactor
            );
        }
        if (IsGuest is { } isGuest)
            accounts = accounts.Where(account => account.IsGuest == isGuest);
        if (Disabled is { } disabled)
            accounts = accounts.Where(account => account.Disabled == disabled);
        if (Locked is { } locked)
        {
            accounts = accounts.Where(account =>
                db.Lockouts.Any(lockout => lockout.Subject == account.Id && lockout.LockedUntil > now) == locked
            );
        }
        if (Provider is { Length: > 0 } provider)
        {
            accounts = accounts.Where(account =>
                db.ProviderLinks.Any(link => link.AccountId == account.Id && link.Provider == provider)
            );
        }
        if (Role is { Length: > 0 } role)
            accounts = accounts.Where(account => account.Roles.Contains(role));
        return accounts;
    }

    // The two databases sort nulls at opposite ends, so "never signed in" is placed by hand. Each order follows an
    // index.
    internal IOrderedQueryable<Account> Sort(IQueryable<Account> accounts) =>
        Order switch
        {
            UserOrder.OldestFirst => accounts.OrderBy(account => account.CreatedAt).ThenBy(account => account.Id),
            UserOrder.LatestSignInFirst => accounts
                .OrderBy(account => account.LastSignInAt == null)
                .ThenByDescending(account => account.LastSignInAt)
                .ThenByDescending(account => account.CreatedAt)
                .ThenByDescending(account => account.Id),
            UserOrder.EarliestSignInFirst => accounts
                .OrderByDescending(account => account.LastSignInAt == null)
                .ThenBy(account => account.LastSignInAt)
                .ThenBy(account => account.CreatedAt)
                .ThenBy(account => account.Id),
            _ => accounts.OrderByDescending(account => account.CreatedAt).ThenByDescending(account => account.Id),
        };

    internal static async Task<IQueryable<Account>> SearchAsync(
        StudioDb db,
        Expression<Func<Account, bool>> scope,
        string typed
    )
    {
        var accounts = db.Accounts.Where(scope);
        var text = typed.Trim().Sanitized(EmailAddress.MaxLength);
        if (text.Length == 0)
            return accounts;

        var named = EmailAddress.Parse(text).Value?.Normalized is { } address
            ? accounts.Where(account => account.NormalizedEmail == address)
            : accounts.Where(account => account.Id == text);
        return await named.AnyAsync() ? named : (await db.AccountsContainingAsync(text.Searchable())).Where(scope);
    }

    private async Task<IQueryable<Account>> CandidatesAsync(StudioDb db)
    {
        if (Role is { Length: > 0 } role && string.IsNullOrWhiteSpace(Search))
        {
            var members = db.AccountsWithRole(role);
            if (!await members.Skip(MaxMembersToSort).AnyAsync())
                return members.Where(account => account.Collection == Collection);
        }
        return await SearchAsync(db, account => account.Collection == Collection, Search ?? "");
    }
}
