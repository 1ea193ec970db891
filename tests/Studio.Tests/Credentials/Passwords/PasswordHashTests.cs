using System.Text;
using Geralt;
using Microsoft.EntityFrameworkCore;
using Studio.Auth.Credentials.Passwords;

namespace Studio.Tests.Credentials.Passwords;

public sealed class PasswordHashTests : ServerTest
{
    private const string TodaysParameters = "$argon2id$v=19$m=19456,t=2,p=1$";

    protected override bool RunsAsShipped => true;

    [Fact]
    public async Task A_hash_with_other_parameters_is_upgraded_at_sign_in_even_by_several_at_once()
    {
        await Server.RegisterAsync();
        Assert.StartsWith(TodaysParameters, await StoredHashAsync(), StringComparison.Ordinal);
        var buffer = new char[Argon2id.HashSize];
        Argon2id.ComputeHash(buffer, Encoding.UTF8.GetBytes(Password), iterations: 1, memorySize: 1024 * 1024);
        var weak = new string(buffer).TrimEnd('\0');
        await Server.InDatabaseAsync(db =>
            db.Accounts.ExecuteUpdateAsync(set => set.SetProperty(account => account.PasswordHash, weak))
        );

        await Server.TryLoginAsync(password: "").Expect(401);
        Assert.Equal(weak, await StoredHashAsync());
        await AtOnceAsync(4, _ => Server.TryLoginAsync().Expect(200));

        Assert.StartsWith(TodaysParameters, await StoredHashAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task While_the_hashing_queue_is_full_sign_ins_get_503_and_token_checks_go_on()
    {
        var user = await Server.RegisterAsync();
        var queue = Server.Service<HashingQueue>();
        using var busy = new SemaphoreSlim(0);
        using var release = new ManualResetEventSlim();
        var work = Enumerable
            .Range(0, HashingQueue.Workers)
            .Select(_ => queue.RunAsync(() => busy.Release() >= 0 && release.Wait(TimeSpan.FromMinutes(2))))
            .ToList();
        foreach (var _ in work)
            await busy.WaitAsync();
        work.AddRange(
            Enumerable.Range(0, HashingQueue.Capacity - HashingQueue.Workers).Select(_ => queue.RunAsync(() => true))
        );

        Assert.Contains("Retry-After", (await Server.TryLoginAsync().Expect(503, "server_busy")).Headers);
        await user.Api.MeAsync().Expect(200);

        release.Set();
        await Task.WhenAll(work);
        await Server.LoginAsync();
    }

    private Task<string?> StoredHashAsync() =>
        Server.InDatabaseAsync(db => db.Accounts.Select(account => account.PasswordHash).SingleAsync());
}
