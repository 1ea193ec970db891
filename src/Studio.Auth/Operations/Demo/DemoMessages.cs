using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Messaging.Sms;
using Studio.Auth.Organizations.Members;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Operations.Demo;

/// <summary>
/// The demo's email, SMS and webhook deliveries. They are written as real ones are, and none is ever sent.
/// </summary>
[Service]
public sealed class DemoMessages(
    Store store,
    EmailVerification verification,
    PasswordReset reset,
    SentCodes codes,
    MemberInvitations memberInvitations
)
{
    private static readonly Dictionary<OutboxChannel, string> Refusals = new()
    {
        [OutboxChannel.Mail] = "The mail server refused the recipient: 552 Mailbox full (demo).",
        [OutboxChannel.Sms] = "The SMS provider could not reach this number (demo).",
        [OutboxChannel.Webhook] = "The endpoint answered 503.",
    };

    internal Task WelcomeAsync(Transaction then, Account account) =>
        verification.WelcomeAsync(then, account, Audience.Account);

    internal void SendReset(Transaction then, Account account)
    {
        reset.Send(then, account, Audience.Account, asInvitation: false);
        then.Audit(MailAuditActions.MailRequested, account, new { Mail = PasswordMails.Reset.Id });
    }

    internal Task TextCodeAsync(Transaction then, Account account, PhoneNumber phone) =>
        codes.TextAsync(then, account, phone, TypedCode.Create());

    internal async Task InviteMembersAsync(Actor admin)
    {
        foreach (var id in await store.ReadAsync(db => db.Organizations.Select(row => row.Id).ToListAsync()))
        {
            // Refused on a public URL with no mail server, which is no reason to stop.
            await memberInvitations.InviteAsync(
                new(id, OrganizationRole.Admin, OrganizationEnvironments.Live, admin),
                $"demo-new-member-{id}@example.com",
                OrganizationRole.Operator,
                labels: []
            );
        }
    }

    /// <summary>
    /// Leaves nothing in the queue, even where the environment names a mail server. The last day's email and SMS go to
    /// the inboxes, and the rest is marked as sent or failed.
    /// </summary>
    internal Task SettleAsync() =>
        store.WriteAsync(async transaction =>
        {
            var messages = await transaction.Db.Outbox.OrderByDescending(message => message.Id).ToListAsync();
            foreach (var channel in messages.GroupBy(message => message.Channel))
            {
                var isForInbox = channel.ToLookup(message =>
                    message.Channel is not OutboxChannel.Webhook && message.CreatedAt > transaction.Now.AddDays(-1)
                );
                foreach (var message in isForInbox[true])
                    message.Status = OutboxStatus.Inbox;
                foreach (var (index, message) in isForInbox[false].Index())
                    Settle(message, fails: index % 25 == 3);
            }
        });

    private static void Settle(OutboxMessage message, bool fails)
    {
        message.Attempts = 1;
        if (fails)
        {
            message.Status = OutboxStatus.Failed;
            message.LastError = Refusals[message.Channel];
            return;
        }

        message.Status = OutboxStatus.Sent;
        message.SentAt = message.CreatedAt;
        // As after a real delivery, only a webhook keeps its body, for a replay.
        if (message.Channel is not OutboxChannel.Webhook)
            message.ProtectedBody = null;
    }
}
