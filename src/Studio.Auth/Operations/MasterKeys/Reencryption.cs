using System.Linq.Expressions;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Messaging.Webhooks;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;
using Studio.Data;
using Studio.Data.Transfer;

namespace Studio.Auth.Operations.MasterKeys;

/// <summary>
/// Encrypts every secret in the database anew. A column that stores what <see cref="SecretBox"/> seals must be listed
/// here.
/// </summary>
internal sealed partial class Reencryption(
    StudioDb db,
    SecretBox from,
    SecretBox to,
    IProgress<WorkDone> progress,
    CancellationToken cancellation
)
{
    private const int BatchSize = 500;

    public int Resealed { get; private set; }

    /// <summary>Values that no key opened, which are left as they are.</summary>
    public int Unreadable { get; private set; }

    public async Task RunAsync()
    {
        await EachAsync(
            "second factors",
            db.SecondFactors.Include(factor => factor.Account),
            factor => factor.Id,
            factor => factor.ProtectedSecret = Reseal(factor.ProtectedSecret, FactorPurposes(factor.Account))
        );
        await EachAsync(
            "enrolments",
            WithSecrets(db.Tickets).Include(ticket => ticket.Account),
            ticket => ticket.TokenHash,
            ticket =>
                ticket.Payload = Reseal(ticket.Payload, ticket.Account is { } account ? FactorPurposes(account) : [])
        );
        await EachAsync(
            "messages",
            db.Outbox.Where(message => message.ProtectedBody != null),
            message => message.Id,
            message => message.ProtectedBody = ResealOptional(message.ProtectedBody, OutboxQueue.Purpose)
        );
        await EachAsync(
            "webhook secrets",
            db.WebhookEndpoints,
            endpoint => endpoint.Id,
            endpoint =>
                endpoint.ProtectedSecret = Reseal(endpoint.ProtectedSecret, WebhookSender.SecretPurpose(endpoint.Id))
        );
        await EachAsync(
            "signing keys",
            db.SigningKeys,
            key => key.Id,
            key => key.ProtectedPrivateKey = Reseal(key.ProtectedPrivateKey, RotatingKeys.Purpose)
        );
        await EachAsync(
            "settings",
            db.Settings,
            setting => setting.Key,
            setting => setting.Value = Reseal(setting.Value, LiveSettings.SecretPurpose(setting.Key))
        );
        await EachAsync(
            "the settings' history",
            db.SettingRevisions,
            revision => revision.Id,
            revision =>
                revision.Changes = StoredJson.Write(revision.ReadChanges().ToDictionary(entry => entry.Key, Reseal))
        );
    }

    private static IQueryable<Ticket> WithSecrets(IQueryable<Ticket> tickets) =>
        tickets.Where(ticket => ticket.Payload.Contains(SecretBox.Prefix));

    private static string[] FactorPurposes(Account account) =>
        [TotpCodes.Purpose(account), PasskeyCeremonies.Purpose(account), SentCodes.Purpose(account)];

    [GeneratedRegex(SecretBox.Prefix + "[A-Za-z0-9_-]{100,}")]
    private static partial Regex SealedValue();

    private StoredChange Reseal(KeyValuePair<string, StoredChange> change)
    {
        var purpose = LiveSettings.SecretPurpose(change.Key);
        return new(ResealOptional(change.Value.Before, purpose), ResealOptional(change.Value.After, purpose));
    }

    private string? ResealOptional(string? text, string purpose) => text is null ? null : Reseal(text, purpose);

    /// <param name="text">A sealed value, JSON with some inside, or anything else, which stays as it is.</param>
    private string Reseal(string text, params string[] purposes) =>
        SealedValue()
            .Replace(text, match =>
            {
                foreach (var purpose in purposes)
                {
                    if (TryOpen(purpose, match.Value) is not { } plaintext)
                        continue;
                    Resealed++;
                    return to.Seal(purpose, plaintext);
                }

                Unreadable++;
                return match.Value;
            });

    private string? TryOpen(string purpose, string ciphertext)
    {
        try
        {
            return from.Open(purpose, ciphertext);
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    // In batches, so that only the ids of a large table are in memory at once.
    private async Task EachAsync<TRow, TId>(
        string what,
        IQueryable<TRow> rows,
        Expression<Func<TRow, TId>> idOf,
        Action<TRow> reseal
    )
        where TRow : class
    {
        var column = ((MemberExpression)idOf.Body).Member.Name;
        var ids = await rows.Select(idOf).ToListAsync(cancellation);
        foreach (var (index, batch) in ids.Chunk(BatchSize).Select(chunk => chunk.ToList()).Index())
        {
            progress.Report(new($"Encrypting {what}", index * BatchSize, ids.Count));
            var found = await rows.Where(row => batch.Contains(EF.Property<TId>(row, column)))
                .ToListAsync(cancellation);
            found.ForEach(reseal);
            await db.SaveChangesAsync(cancellation);
            db.ChangeTracker.Clear();
        }
    }
}
