using Studio.Auth.Applications.Oidc.Refusals;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;

namespace Studio.Auth.Applications.Oidc.DeviceFlow;

/// <summary>What a device is told in place of tokens, with the codes of RFC 8628.</summary>
public static class PollFailures
{
    public static readonly Failure Pending = Of(AuthorizationPending, "The user has not answered yet.");

    public static readonly Failure TooOften = Of(SlowDown, "Wait longer between requests.");

    public static readonly Failure Expired = Of(ExpiredToken, "The device_code has expired. Ask for a new one.");

    internal static readonly Failure Unknown = Of(InvalidGrant, "The device_code is wrong, used or expired.");

    internal static readonly Failure Declined = Of(AccessDenied, RefusalLog.Declined);

    /// <summary>The user approved, but something has changed since.</summary>
    internal static Failure Refused(Failure reason) => Of(AccessDenied, reason.Message);

    private static Failure Of(string code, string message) => new(FailureKind.BadRequest, code, message);
}
