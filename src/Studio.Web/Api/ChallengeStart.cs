using System.Text.Json;
using System.Text.Json.Serialization;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.SignIn.Challenges;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api;

/// <summary>Before an SMS, email or passkey can answer, its code must be sent or its prompt made.</summary>
internal sealed class ChallengeStart(FactorChallenges challenges, SignInChallenges signInChallenges)
{
    public const string Summary =
        "Send the code or make the passkey prompt for a second factor, during a sign-in or in a session";

    public async Task<Result<ChallengeStartedReply>> StartAsync(
        ApiCall call,
        string? signInToken,
        FactorKind? method,
        Audience audience,
        string? collection
    )
    {
        var request = new ChallengeRequest(method, call.PageOrigin);
        Result<StartedChallenge> started;
        if (signInToken is not null)
        {
            started = await signInChallenges.StartAsync(signInToken, audience, collection, request, call.Client);
        }
        else if (call.KnownCaller is { } caller)
        {
            started = await challenges.StartForSessionAsync(caller, request);
        }
        else
        {
            return TokenFailures.InvalidToken with
            {
                Message = "Send a live access token, or the sign-in's challenge token in the body.",
            };
        }

        return started.Map(challenge => new ChallengeStartedReply(
            challenge.Method,
            challenge.Message,
            challenge.PasskeyOptions
        ));
    }
}

/// <param name="Options">For PublicKeyCredential.parseRequestOptionsFromJSON.</param>
internal sealed record ChallengeStartedReply(
    FactorKind Method,
    string Message,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] JsonElement? Options = null
) : IReply;
