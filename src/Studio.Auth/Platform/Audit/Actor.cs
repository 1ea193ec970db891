using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Platform.Audit;

/// <summary>Who is acting, and from where.</summary>
public sealed record Actor(ActorType Type, string? Id, string? Email, Client Client, string? ImpersonatedBy = null)
{
    public static readonly Actor System = new(ActorType.System, null, null, Client.None);

    public static Actor Anonymous(Client client) => new(ActorType.Anonymous, null, null, client);

    /// <summary>The same client, now known to be this account's owner.</summary>
    internal Actor As(Account account) =>
        new(account.AdminRole is null ? ActorType.User : ActorType.Admin, account.Id, account.Email, Client);
}
