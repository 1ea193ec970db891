using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;

namespace Studio.Auth.Administration.Users;

/// <summary>
/// The first few users of any collection that match, for jumping to one. It neither sorts nor counts, so it stops
/// early.
/// </summary>
[Service]
public sealed class UserSearch(Store store)
{
    private const int MaxMatches = 6;

    /// <param name="text">Part of an address or a name, or a whole id.</param>
    public async Task<Result<List<AccountView>>> FindAsync(Caller admin, string text)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;
        var matches = await store.ReadAsync(async db =>
        {
            // The indexes start with the collection, so they serve only if each one is named.
            var collections = await db.Collections.Visible().Select(collection => collection.Name).ToListAsync();
            var found = await UserQuery.SearchAsync(db, account => collections.Contains(account.Collection), text);
            return await found.Take(MaxMatches).ToListAsync();
        });
        return matches.ConvertAll(AccountView.Of);
    }
}
