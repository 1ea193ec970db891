namespace Studio.Auth.Administration.Overview;

[Service]
public sealed class LogoutDeliveryRule(Store store, TimeProvider clock) : IHealthRule
{
    public const string Code = "backchannel_logout_failing";

    public async Task<HealthFinding?> CheckAsync()
    {
        var since = clock.Now().AddDays(-1);

        // An admin can do nothing about an application that registered itself, or one that is deleted.
        var latest = await store.ReadAsync(db =>
            (
                from message in db.Outbox
                join application in db.Applications on message.Recipient equals application.Id
                where message.Channel == OutboxChannel.Logout && message.Status != OutboxStatus.Sent
                where message.CreatedAt > since && message.LastError != null
                where application.SelfRegistration == null && application.BackchannelLogoutUri != null
                orderby message.Id descending
                select new { application.Name, message.LastError }
            ).FirstOrDefaultAsync()
        );
        return latest is null
            ? null
            : new(
                Code,
                HealthLevel.Broken,
                $"Sign-outs are not reaching {latest.Name}",
                $"Users may still be signed in there. {latest.LastError}"
            );
    }
}
