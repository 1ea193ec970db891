using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.SignIn.Gate;

/// <summary>What an owner is told about a sign-in.</summary>
[Service]
public sealed class SignInNotices(LiveSettings settings, SecurityNotices notices)
{
    private const int MaxKnownDevices = 30;

    /// <summary>Devices are remembered only while the notice is on. An account's first one is no news.</summary>
    internal async Task SignedInAsync(Transaction transaction, Account account)
    {
        if (!settings.Get(GateSettings.NewDeviceNotice) || account.IsGuest)
            return;

        var client = transaction.Actor.Client;
        // Without its digits, a browser stays the same through its updates.
        var browser = string.Concat((client.UserAgent ?? "").Where(character => !char.IsAsciiDigit(character)));
        var fingerprint = RandomToken.Hash($"{account.Id}:{client.Subnet}:{browser}");
        var known = await transaction
            .Db.KnownDevices.Where(device => device.AccountId == account.Id)
            .OrderByDescending(device => device.LastSeenAt)
            .ToListAsync();
        if (known.Find(device => device.Fingerprint == fingerprint) is { } seen)
        {
            seen.LastSeenAt = transaction.Now;
            return;
        }

        transaction.Db.RemoveRange(known.Skip(MaxKnownDevices - 1));
        transaction.Db.Add(
            new KnownDevice
            {
                AccountId = account.Id,
                Fingerprint = fingerprint,
                LastSeenAt = transaction.Now,
            }
        );
        if (known.Count > 0)
        {
            await notices.SendAsync(
                transaction,
                GateMails.NewDevice,
                account,
                (MailVariable.Ip, client.Ip ?? "unknown")
            );
        }
    }
}
