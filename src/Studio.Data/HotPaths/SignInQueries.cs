using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Studio.Data.Entities;

namespace Studio.Data.HotPaths;

/// <summary>
/// The reads of every sign-in, as compiled queries. A password hash leaves the processor's caches cold, and EF Core's
/// look-up of a query's translation then costs more than running it.
/// </summary>
public static class SignInQueries
{
    // A compiled query serves one model, and a database copy has two in one process.
    private static readonly ConditionalWeakTable<IModel, Compiled> ByModel = [];

    /// <summary>Untracked.</summary>
    public static Task<Account?> AccountByAddressAsync(this StudioDb db, string collection, string normalizedEmail) =>
        Of(db).AccountByAddress(db, collection, normalizedEmail);

    /// <summary>Tracked, and from memory if it already is, as with <c>FindAsync</c>.</summary>
    public static async Task<Account?> FindAccountAsync(this StudioDb db, string id) =>
        db.Accounts.Local.FindEntry(id)?.Entity ?? await Of(db).Account(db, id);

    /// <inheritdoc cref="FindAccountAsync"/>
    public static async Task<Lockout?> FindLockoutAsync(this StudioDb db, string subject) =>
        db.Lockouts.Local.FindEntry(subject)?.Entity ?? await Of(db).Lockout(db, subject);

    public static Task<bool> HasSecondFactorAsync(this StudioDb db, string accountId) =>
        Of(db).HasSecondFactor(db, accountId);

    public static ValueTask<List<WebhookEndpoint>> EnabledWebhooksAsync(this StudioDb db) =>
        Of(db).EnabledWebhooks(db).ToListAsync();

    /// <summary>As the database has it, whatever this context has changed. Every write begins with one.</summary>
    public static Task<string?> FactAsync(this StudioDb db, string name) => Of(db).Fact(db, name);

    private static Compiled Of(StudioDb db) => ByModel.GetValue(db.Model, _ => new());

    private sealed class Compiled
    {
        public Func<StudioDb, string, string, Task<Account?>> AccountByAddress { get; } =
            EF.CompileAsyncQuery(
                (StudioDb db, string collection, string address) =>
                    db
                        .Accounts.AsNoTracking()
                        .SingleOrDefault(account =>
                            account.Collection == collection && account.NormalizedEmail == address
                        )
            );

        public Func<StudioDb, string, Task<Account?>> Account { get; } =
            EF.CompileAsyncQuery(
                (StudioDb db, string id) => db.Accounts.AsTracking().SingleOrDefault(account => account.Id == id)
            );

        public Func<StudioDb, string, Task<Lockout?>> Lockout { get; } =
            EF.CompileAsyncQuery(
                (StudioDb db, string subject) =>
                    db.Lockouts.AsTracking().SingleOrDefault(lockout => lockout.Subject == subject)
            );

        public Func<StudioDb, string, Task<string?>> Fact { get; } =
            EF.CompileAsyncQuery(
                (StudioDb db, string name) =>
                    db.InstallationFacts.Where(fact => fact.Name == name).Select(fact => fact.Value).SingleOrDefault()
            );

        public Func<StudioDb, string, Task<bool>> HasSecondFactor { get; } =
            EF.CompileAsyncQuery((StudioDb db, string id) => db.SecondFactors.Any(factor => factor.AccountId == id));

        public Func<StudioDb, IAsyncEnumerable<WebhookEndpoint>> EnabledWebhooks { get; } =
            EF.CompileAsyncQuery(
                (StudioDb db) => db.WebhookEndpoints.AsNoTracking().Where(endpoint => endpoint.Enabled)
            );
    }
}
