using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Applications.ClientKeys;
using Studio.Auth.Applications.Oidc.Refusals;
using Studio.Auth.Applications.Resources;
using Studio.Auth.Applications.TestSignIn;
using Studio.Auth.Applications.UserConsent;
using Studio.Auth.Organizations.Policy;
using Studio.Auth.Platform.Settings;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// Answers with a code, or says what the user has to do first. The same request then comes back, so none is stored.
/// </summary>
[Service]
public sealed class AuthorizationEndpoint(
    AuthorizationChecks checks,
    AuthorizationCodes codes,
    PolicyEnrolment enrolment,
    TestCodes testCodes,
    LiveSettings settings,
    TimeProvider clock
)
{
    private static readonly TimeSpan TimeToAnswer = TimeSpan.FromHours(1);

    internal void AddTo(OpenIddictServerBuilder server)
    {
        checks.AddTo(server);
        server.RegisterPromptValues(PromptValues.Create);
        server.OnAwaited<HandleAuthorizationRequestContext>(DecideAsync);

        // Once the redirect URI is known to be the application's, errors go there too.
        server.On<ApplyAuthorizationResponseContext>(
            context =>
                context.RedirectUri = context.Call().KnownApplication is null ? null : context.Request?.RedirectUri,
            OidcHandlers.First
        );
        server.On<ApplyAuthorizationResponseContext>(context =>
            context.Finish(
                context.RedirectUri is { } address
                    ? new BackToApplication(address, context.Response.ToParameters(), context.ResponseMode)
                    : null
            )
        );
    }

    private async ValueTask DecideAsync(HandleAuthorizationRequestContext context)
    {
        var call = context.Call();
        var request = context.Request;
        var now = clock.Now();
        if (call.Request.Parameters.ContainsKey(OidcRequest.Declined))
        {
            context.Reject(AccessDenied, RefusalLog.Declined);
            return;
        }

        // Forging it gains no more than leaving out prompt and max_age would. The ID token's auth_time tells the truth
        // either way.
        DateTime? askedAt =
            call.Number(OidcRequest.AskedAt) is { } sent
            && sent <= now.ToUnixMilliseconds()
            && sent > (now - TimeToAnswer).ToUnixMilliseconds()
                ? Clock.FromUnixMilliseconds(sent)
                : null;
        var collection = call.Application.Collection;
        var asking = (askedAt ?? now).ToUnixMilliseconds();
        var signIn = new SignInNeeded(collection, Afresh: true, asking)
        {
            Email = request.LoginHint?.Contains('@') is true ? request.LoginHint : null,
        };
        if (askedAt is null && request.HasPromptValue(PromptValues.Create))
        {
            Ask(context, signIn with { PrefersSignUp = true });
        }
        else if (
            call.Request.Caller is not { Session: { } session, Account.IsGuest: false } caller
            || !caller.IsUserOf(collection)
        )
        {
            // Auth0's SDKs ask for sign-up this way. They also send it when they renew a token, so it forces nothing.
            var expectsNewUser = askedAt is null && (string?)request["screen_hint"] is "signup";
            Ask(context, signIn with { PrefersSignUp = expectsNewUser });
        }
        else if (
            !(session.AuthenticatedAt >= askedAt) && (IsTooOld(context, session, now) || IsSomeoneElse(context, caller))
        )
        {
            Ask(context, signIn);
        }
        else if (IsSomeoneElse(context, caller))
        {
            context.Reject(LoginRequired, "The user who signed in is not the one in the id_token_hint.");
        }
        else if (askedAt is null && request.HasPromptValue(PromptValues.SelectAccount))
        {
            Ask(context, signIn with { Afresh = false });
        }
        else
        {
            await IssueAsync(
                context,
                caller,
                request.HasPromptValue(PromptValues.Consent) ? askedAt ?? DateTime.MaxValue : null,
                new(collection, asking)
            );
        }
    }

    private async Task IssueAsync(
        HandleAuthorizationRequestContext context,
        Caller caller,
        DateTime? consentSince,
        ConsentNeeded question
    )
    {
        var application = context.Call().Application;
        var asked = application.AccessFor(context.Request.Scope, context.Resource(), settings);
        if (asked.Failed)
        {
            context.RejectIfFailed(asked.Failure);
            return;
        }

        var access = asked.Value with
        {
            OrganizationId = context.Call().Number(OidcRequest.Organization),
            KeyThumbprint = (string?)context.Request[DpopBinding.KeyParameter],
        };
        var terms = new CodeTerms(context.Request.RedirectUri, context.Request.CodeChallenge, context.Request.Nonce);
        var code = context.Call().IsTest
            ? await testCodes.IssueAsync(caller, access, terms)
            : await codes.IssueAsync(caller, access, terms, consentSince);
        if (code.Failure == ConsentFailures.ConsentNotFound)
        {
            Ask(context, question);
        }
        else if (code.Failure == SessionFailures.SessionEnded)
        {
            // The hosted session may be too old for an application, and still good for the hosted pages.
            Ask(context, new SignInNeeded(question.Collection, Afresh: true, question.AskedAt));
        }
        else if (
            code.Failure == PolicyFailures.PolicyFactorRequired
            && caller.Session?.AuthenticatedAt.ToUnixMilliseconds() < question.AskedAt
        )
        {
            // Only once: a sign-in since the request began has had its chance to pass the factor.
            Ask(context, new SignInNeeded(question.Collection, Afresh: true, question.AskedAt));
        }
        else if (
            code.Failure == RequiredFactorFailures.EnrolmentRequired
            && await enrolment.NextAsync(caller, application.Id, access.OrganizationId) is { } owed
        )
        {
            Ask(context, new FactorNeeded(question.Collection, owed, question.AskedAt));
        }
        else if (code.Failed)
        {
            context.Reject(AccessDenied, code.Failure.Message);
        }
        else
        {
            context.SignIn(
                Principals
                    .Of(caller.Account.Id, application, access.Scopes)
                    .SetClaim(Principals.SecretClaim, code.Value)
            );
        }
    }

    private static void Ask(HandleAuthorizationRequestContext context, OidcOutcome step)
    {
        if (context.Request.HasPromptValue(PromptValues.None))
        {
            var error = step switch
            {
                SignInNeeded => LoginRequired,
                ConsentNeeded => ConsentRequired,
                _ => InteractionRequired,
            };
            context.Reject(error, "The user has to be asked, which prompt=none forbids.");
        }
        else
        {
            context.Finish(step);
        }
    }

    private static bool IsTooOld(HandleAuthorizationRequestContext context, SessionView session, DateTime now) =>
        context.Request.HasPromptValue(PromptValues.Login)
        || (now - session.AuthenticatedAt).TotalSeconds >= context.Call().Number(Parameters.MaxAge);

    private static bool IsSomeoneElse(HandleAuthorizationRequestContext context, Caller caller) =>
        context.IdentityTokenHintPrincipal is { } hint && hint.Subject() != caller.Account.Id;
}
