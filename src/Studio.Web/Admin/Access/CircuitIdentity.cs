using System.Net;
using System.Security.Claims;
using Studio.Auth.Platform.Traffic;

namespace Studio.Web.Admin.Access;

/// <summary>
/// What a circuit knows about the connection that carries it. A principal is the only way to hand that over.
/// </summary>
internal sealed record CircuitIdentity(Guid SessionId, Client Client)
{
    public static CircuitIdentity? From(ClaimsPrincipal principal)
    {
        if (!Guid.TryParse(principal.FindFirstValue(nameof(SessionId)), out var sessionId))
            return null;

        var address = IPAddress.TryParse(principal.FindFirstValue(nameof(Client.Ip)), out var parsed) ? parsed : null;
        return new(sessionId, new(address, principal.FindFirstValue(nameof(Client.UserAgent))) { IsOnOurPages = true });
    }

    public ClaimsPrincipal ToPrincipal() =>
        new(
            new ClaimsIdentity(
                [
                    new(nameof(SessionId), SessionId.ToString()),
                    new(nameof(Client.Ip), Client.Ip ?? ""),
                    new(nameof(Client.UserAgent), Client.UserAgent ?? ""),
                ],
                AdminCookie.Name
            )
        );
}
