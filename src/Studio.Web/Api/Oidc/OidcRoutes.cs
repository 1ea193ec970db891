using Studio.Auth.Applications.ClientKeys;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Applications.Oidc.Protocol;
using Studio.Auth.Applications.Oidc.Pushed;
using Studio.Auth.Applications.Oidc.Refusals;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Oidc;

/// <summary>
/// The endpoints that an application calls itself. Their access is public because the provider checks the credential.
/// </summary>
internal sealed class OidcRoutes(OidcProvider provider, PushedRequests pushed, RefusalLog refusals) : IRoutes
{
    private static readonly string[] AboutClient =
    [
        "client_id",
        "client_secret",
        "client_assertion_type",
        "client_assertion",
    ];

    private static readonly string[] AboutToken = ["token", "token_type_hint", .. AboutClient];

    private static readonly Failure InQuery = Failures.MalformedRequest with
    {
        Message = "The parameters belong in the body. Those in the URL are not read.",
    };

    public void AddTo(RouteTable table)
    {
        table
            .Group(ApiFamily.Service, "")
            .Get(OidcPaths.Discovery, Access.Public, "The OpenID Connect provider's metadata")
            .Writes<ProviderMetadata>()
            .Handle(call => AnswerAsync(call, OidcPaths.Discovery, []));
        table
            .Group(ApiFamily.Service, "")
            .Get(OidcPaths.ServerMetadata, Access.Public, "The same metadata, where OAuth clients look for it")
            .Writes<ProviderMetadata>()
            .Handle(call => AnswerAsync(call, OidcPaths.Discovery, []));

        var api = table.Group(OidcApi.Family, "");
        api.Post(OidcPaths.Token, Access.Public, "Trade a code, a refresh token or client credentials for tokens")
            .ReadsHeaders(DpopRequest.HeaderName)
            .TakesCredentials()
            .TakesParameters(
                "grant_type",
                "code",
                "redirect_uri",
                "code_verifier",
                "refresh_token",
                "device_code",
                "scope",
                "resource",
                "client_id",
                "client_secret",
                "client_assertion_type",
                "client_assertion"
            )
            .Writes<OAuthTokens>()
            .Handle(call => ForClientAsync(call, OidcPaths.Token));
        api.Post(OidcPaths.DeviceCode, Access.Public, "Start the device flow")
            .TakesCredentials()
            .TakesParameters(["scope", "resource", "organization", .. AboutClient])
            .Writes<DeviceAuthorization>()
            .Handle(call => ForClientAsync(call, OidcPaths.DeviceCode));
        // Not under the limit for credentials: ASP.NET Core pushes unasked, once for each visitor who is not signed in.
        api.Post(
                OidcPaths.PushedRequest,
                Access.Public,
                "Push an authorization request, and get a handle for the browser"
            )
            .Status(StatusCodes.Status201Created)
            .TakesParameters([.. OidcBrowserRoutes.OfAuthorize.Union(AboutClient)])
            .Writes<PushedAuthorization>()
            .Handle(call => ForClientAsync(call, OidcPaths.PushedRequest));
        api.Post(OidcPaths.Introspect, Access.Public, "Whether a token is active, for a confidential application")
            .TakesParameters(AboutToken)
            .Writes<Introspection>()
            .Handle(call => ForClientAsync(call, OidcPaths.Introspect));
        api.Post(OidcPaths.Revoke, Access.Public, "End the session behind a token")
            .TakesCredentials()
            .TakesParameters(AboutToken)
            .Writes<RevocationReply>()
            .Handle(call => ForClientAsync(call, OidcPaths.Revoke));
        api.Get(OidcPaths.UserInfo, Access.Public, "The user's claims, for an application's bearer token")
            .ReadsBearerToken()
            .ReadsHeaders(DpopRequest.HeaderName)
            .Writes<UserInfo>()
            .Handle(call => UserInfoAsync(call, []));
        api.Post(OidcPaths.UserInfo, Access.Public, "The same, where the token may be in the form")
            .TakesParameters("access_token")
            .ReadsBearerToken()
            .ReadsHeaders(DpopRequest.HeaderName)
            .Writes<UserInfo>()
            .Handle(async call =>
            {
                var form = await OidcParameters.ReadAsync(call.Http.Request);
                return form.Failed ? form.Failure : await UserInfoAsync(call, form.Value);
            });
    }

    private async Task<Result<Document>> ForClientAsync(ApiCall call, string path)
    {
        var request = call.Http.Request;
        var form = await OidcParameters.ReadAsync(request);
        if (form.Failed)
            return await RefuseAsync(call, path, form.Failure);
        if (form.Value.Count == 0 && request.Query.Count > 0)
            return await RefuseAsync(call, path, InQuery);
        if (OidcParameters.AddBasicCredentials(request, form.Value) is { } unreadable)
            return await RefuseAsync(call, path, unreadable);
        return await AnswerAsync(call, path, form.Value);
    }

    private async Task<Failure> RefuseAsync(ApiCall call, string path, Failure failure)
    {
        await refusals.RecordUnreadableAsync(path, OidcParameters.ClientIdOf(call.Http.Request), call.Client, failure);
        return failure;
    }

    private async Task<Result<Document>> UserInfoAsync(ApiCall call, Dictionary<string, string> parameters)
    {
        var boundToken = DpopRequest.AccessToken(call.Http.Request);
        if (
            (boundToken ?? call.BearerToken) is { Length: > 0 } token
            && !parameters.TryAdd("access_token", token)
            && parameters["access_token"] != token
        )
        {
            return Failures.Invalid("access_token", "must be the same in the body and in the Authorization header");
        }

        // RFC 9449, section 7.2: a bound token is never taken as a bearer token.
        var proof = boundToken is null ? null : DpopRequest.Header(call.Http.Request);
        var answer = await AnswerAsync(new(OidcPaths.UserInfo, parameters, call.Client) { Dpop = proof });
        return answer.Failure is { } refused && refused.Code == ClientKeyFailures.InvalidDpopProof.Code
            ? refused with
            {
                Kind = FailureKind.Unauthenticated,
            }
            : answer;
    }

    private Task<Result<Document>> AnswerAsync(ApiCall call, string path, Dictionary<string, string> parameters) =>
        AnswerAsync(new(path, parameters, call.Client) { Dpop = DpopRequest.Header(call.Http.Request) });

    private Task<Result<Document>> AnswerAsync(OidcRequest request) =>
        request.Path == OidcPaths.PushedRequest
            ? pushed.PushAsync(request).Map(outcome => new Document(outcome, StatusCodes.Status201Created))
            : provider.HandleAsync(request).Map(outcome => new Document(outcome, StatusCodes.Status200OK));

    private sealed class Document(OidcOutcome outcome, int status) : IReply, IResult
    {
        public Task ExecuteAsync(HttpContext httpContext) =>
            ApiJson.WriteAsync(httpContext, status, ((OidcDocument)outcome).Json);
    }
}
