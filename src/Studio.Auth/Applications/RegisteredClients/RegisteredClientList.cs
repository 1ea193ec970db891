using Studio.Auth.Accounts.Callers;

namespace Studio.Auth.Applications.RegisteredClients;

/// <param name="Name">Its own choice, which nobody has checked.</param>
/// <param name="LastUsedAt">When it last got tokens, to within an hour.</param>
public sealed record RegisteredClientView(
    string ClientId,
    string Name,
    SelfRegistration Registration,
    IReadOnlyList<string> RedirectUris,
    DateTime CreatedAt,
    DateTime? LastUsedAt
)
{
    internal static RegisteredClientView Of(Application client) =>
        new(
            client.Id,
            client.Name,
            client.SelfRegistration ?? throw new ArgumentException("An admin added it.", nameof(client)),
            [.. client.RedirectUris],
            client.CreatedAt,
            client.LastUsedAt
        );
}

/// <summary>There may be thousands, so they are listed apart from the applications that admins added.</summary>
[Service]
public sealed class RegisteredClientList(Store store)
{
    /// <summary>Those in use come first, so that a flood of registrations hides none of them.</summary>
    public async Task<Result<Page<RegisteredClientView>>> ReadAsync(Caller admin, PageRequest page)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        var clients = await store.ReadAsync(db =>
            db.Applications.Where(client => client.SelfRegistration != null)
                .OrderBy(client => client.LastUsedAt == null)
                .ThenByDescending(client => client.LastUsedAt ?? client.CreatedAt)
                .ThenBy(client => client.Id)
                .ToPageAsync(page)
        );
        return clients.Map(RegisteredClientView.Of);
    }
}
