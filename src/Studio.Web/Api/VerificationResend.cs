using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Credentials.Addresses;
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
    )
    {
        if (call.KnownCaller is { } caller)
            return await verification.ResendAsync(caller, origin);
        if (body.Email is { } email)
            return await verification.ResendAsync(collection, email, origin, call.Actor).Map(_ => true);
        return TokenFailures.InvalidToken with { Message = "Send a live access token, or email in the body." };
    }
}
