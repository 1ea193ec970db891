using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Applications.Oidc.DeviceFlow;

/// <summary>
/// Whoever guesses a user code can sign a stranger's device in to their own account. A right code clears nothing,
/// since anyone can get one.
/// </summary>
internal static class UserCodeGuesses
{
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(15);
    private static readonly Quota PerAccount = new("user_code_guesses_by_account", 10, Window);
    private static readonly Quota PerIpAddress = new("user_code_guesses_by_ip", 30, Window);

    public static async Task<Failure?> RefuseAsync(Transaction transaction, Account account)
    {
        var wait = await PerAccount.WaitAsync(transaction, account.Id)
            ?? await PerIpAddress.WaitAsync(transaction, transaction.Actor.Client.Network);
        return wait is null
            ? null
            : Failures.TooManyRequests with
            {
                Message = "Too many wrong codes. Try again later.",
                RetryAfter = wait,
            };
    }

    public static async Task<Failure> CountWrongAsync(Transaction transaction, Account account)
    {
        await PerAccount.UseAsync(transaction, account.Id);
        await PerIpAddress.UseAsync(transaction, transaction.Actor.Client.Network);
        transaction.Audit(DeviceFlowAuditActions.WrongUserCode, account);
        return transaction.CommitDespite(DeviceFlowFailures.InvalidUserCode);
    }
}
