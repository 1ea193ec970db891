using Microsoft.AspNetCore.Components.Authorization;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;

namespace Studio.Web.Admin.Access;

/// <summary>The admin as last seen. It decides what a page shows, never what is allowed.</summary>
public sealed record CurrentAdmin(string Id, string Email, AdminRole Role)
{
    public Guid? SessionId { get; init; }

    public bool OwesSecondFactor { get; init; }

    public bool May(Permission permission) => Role.Grants(permission);
}

/// <summary>
/// A page's only source of a <see cref="Caller"/>. Every use case needs one, so every read and action checks the
/// session and role again.
/// </summary>
public sealed class AdminSession(AuthenticationStateProvider connection, Authenticator authenticator)
{
    private Guid? openedWith;

    public event Action? Changed;

    public CurrentAdmin? Admin { get; private set; }

    /// <summary>The session is over, or the browser now holds another. Nothing more runs in this circuit.</summary>
    public bool HasEnded { get; private set; }

    public Task<Result<T>> RunAsync<T>(Func<Caller, Task<Result<T>>> useCase)
        where T : notnull =>
        Outages.AsFailureAsync<T>(async () =>
            await AuthenticateAsync() is { } caller ? await useCase(caller) : SessionFailures.SessionEnded
        );

    public Task<Result<Done>> CheckAsync() => RunAsync(_ => Task.FromResult<Result<Done>>(Done.Value));

    private async Task<Caller?> AuthenticateAsync()
    {
        // A reconnect brings whichever cookie the browser has by then.
        var identity = CircuitIdentity.From((await connection.GetAuthenticationStateAsync()).User);
        openedWith ??= identity?.SessionId;
        var caller =
            !HasEnded && identity is not null && identity.SessionId == openedWith
                ? (await authenticator.FromCookieAsync(identity.SessionId, Audience.Admin, identity.Client)).Value
                : null;

        var before = (Admin, HasEnded);
        HasEnded |= caller is null;
        Admin =
            !HasEnded && caller?.Account is { AdminRole: { } role } account
                ? new(account.Id, account.Email, role)
                {
                    SessionId = openedWith,
                    OwesSecondFactor = caller.OwesSecondFactor,
                }
                : null;
        if (before != (Admin, HasEnded))
            Changed?.Invoke();
        return caller;
    }
}
