using Studio.Testing.OAuth;

namespace Studio.Tests.SignIn.ByProvider;

public abstract class ProviderTest : ServerTest
{
    protected const string Exchange = "/api/auth/users/oauth2/exchange";

    // The example in RFC 7636, appendix B.
    protected const string Verifier = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
    protected const string Challenge = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";

    protected static readonly TestProfile Alice = new();

    protected ApiClient SignedIn(Reply reply) =>
        Anonymous.WithToken($"{reply.Find("access_token") ?? reply["data.token"]}");

    protected async Task<List<string>> LinkedAsync(Reply signIn) =>
        (await SignedIn(signIn).GetAsync("/api/v1/auth/oauth/accounts").Expect(200)).Each("accounts", "provider");

    protected async Task<List<string>> UsersAsync(string query = "") =>
        (await (await Server.AdminAsync()).GetAsync($"/api/admin/users/users?{query}").Expect(200)).Each(
            "data",
            "email"
        );
}
