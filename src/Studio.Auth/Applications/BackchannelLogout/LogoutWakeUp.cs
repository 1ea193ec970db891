using Studio.Auth.Messaging.Outbox;

namespace Studio.Auth.Applications.BackchannelLogout;

/// <summary>Any deletion may have ended a session. Without this, its application would wait for the next poll.</summary>
[Service]
public sealed class LogoutWakeUp(OutboxQueue outbox) : IDeletionSubscriber
{
    void IDeletionSubscriber.OnRowsDeleted() => outbox.Wake(OutboxChannel.Logout);
}
