using Studio.Auth.Emails;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api;

internal static class VerificationResend
{
    /// <summary>Both APIs take a token, or an address from a user who cannot get one yet.</summary>
    /// <returns>False if the signed-in user is verified already.</returns>
    public static async Task<Result<bool>> ResendAsync(
        this EmailVerification verification,
        ApiCall call,
        string collection,
        OptionalEmailRequest body,
        Audience origin
    ) =>
        call.KnownCaller is { } caller ? await verification.ResendAsync(caller, origin)
        : body.Email is { } email ? await verification.ResendAsync(collection, email, origin, call.Actor).Map(_ => true)
        : Failures.InvalidToken with { Message = "Send a live access token, or email in the body." };
}
