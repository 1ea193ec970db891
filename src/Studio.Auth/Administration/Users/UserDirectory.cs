using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.Users;

/// <summary>Admins looking at users.</summary>
[Service]
public sealed class UserDirectory(
    Store store,
    LiveSettings settings,
    CollectionCatalogue collections,
    UserCounts counts,
    TimeProvider clock
)
{
    public async Task<Result<Page<UserSummary>>> ListAsync(Caller admin, UserQuery query)
    {
        if (await RefuseAsync(admin, query.Collection) is { } refused)
            return refused;

        return await store.ReadAsync(async db =>
        {
            var page = query.Page;
            var now = clock.Now();
            var matches = await query.FilterAsync(db, now);
            var users = await UserSummary.ListAsync(
                db,
                query.Sort(matches).Skip((page.Number - 1) * page.Size).Take(page.Size),
                now
            );
            var isLastPage = users.Count < page.Size && (users.Count > 0 || page.Number == 1);
            var total = isLastPage
                ? ((page.Number - 1) * page.Size) + users.Count
                : await counts.CountAsync(query, matches);
            return new Page<UserSummary>(users, page.Number, page.Size, total);
        });
    }

    public async Task<Result<UserSummary>> GetAsync(Caller admin, string collection, string id)
    {
        if (await RefuseAsync(admin, collection) is { } refused)
            return refused;

        var found = await store.ReadAsync(db =>
            UserSummary.ListAsync(
                db,
                db.Accounts.Where(account => account.Id == id && account.Collection == collection),
                clock.Now()
            )
        );
        return found is [var user] ? user : AccountFailures.AccountNotFound;
    }

    public async Task<Result<List<SessionView>>> SessionsAsync(Caller admin, string collection, string id)
    {
        if ((await GetAsync(admin, collection, id)).Failure is { } refused)
            return refused;

        return await store.ReadAsync(db => db.Sessions.LiveOfAsync(id, settings.Current, clock.Now()));
    }

    private async Task<Failure?> RefuseAsync(Caller admin, string collection) =>
        admin.Lacks(Permission.View) ?? (await collections.FindAsync(collection)).Failure;
}
