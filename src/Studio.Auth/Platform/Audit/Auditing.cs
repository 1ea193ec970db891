namespace Studio.Auth.Platform.Audit;

/// <summary>Whom or what an event is about.</summary>
internal sealed record AuditTarget(string? Collection, string? Id = null, string? Email = null)
{
    public static implicit operator AuditTarget(Account account) => new(account.Collection, account.Id, account.Email);
}

internal static class Auditing
{
    /// <summary>
    /// Records the event in the transaction that causes it, so that neither exists without the other.
    /// </summary>
    public static void Audit(
        this Transaction transaction,
        AuditAction action,
        AuditTarget? target = null,
        object? details = null,
        ChangeList? changes = null
    )
    {
        var entry = Describe(transaction, action, target, details, changes);
        transaction.Db.Add(entry.Shortened());
        // Webhooks get the values whole, since receivers copy them.
        transaction.Events.Add(entry);
        if (AuditMetrics.IsCollected)
            transaction.AfterCommit(() => AuditMetrics.Count(action));
    }

    /// <summary>Records why the transaction is about to be rolled back.</summary>
    public static void AuditRefusal(
        this Transaction transaction,
        AuditAction action,
        AuditTarget target,
        object details
    )
    {
        transaction.RefusalEvents.Add(Describe(transaction, action, target, details, changes: null).Shortened());
        AuditMetrics.Count(action);
    }

    /// <summary>Records something that happened outside the database.</summary>
    public static Task RecordAsync(this Store store, Actor actor, AuditAction action, object details) =>
        store.WriteAsync(actor, transaction =>
        {
            transaction.Audit(action, details: details);
            return Task.FromResult<Result<Done>>(Done.Value);
        });

    private static AuditEvent Describe(
        Transaction transaction,
        AuditAction action,
        AuditTarget? target,
        object? details,
        ChangeList? changes
    ) =>
        new()
        {
            At = transaction.Now,
            Action = action.Code,
            ActorType = transaction.Actor.Type,
            ActorId = transaction.Actor.Id,
            ActorEmail = transaction.Actor.Email,
            ImpersonatedBy = transaction.Actor.ImpersonatedBy,
            Collection = target?.Collection,
            TargetId = target?.Id,
            TargetEmail = target?.Email,
            Ip = transaction.Actor.Client.Ip,
            UserAgent = transaction.Actor.Client.UserAgent,
            Details = details is null ? null : StoredJson.Write(details),
            Changes = changes?.ToJson(),
        };
}
