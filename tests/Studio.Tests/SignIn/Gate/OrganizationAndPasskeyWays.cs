using Studio.Testing.OAuth;

namespace Studio.Tests.SignIn.Gate;

public sealed class OrganizationAndPasskeyWays : ISignInWays
{
    public IEnumerable<SignInWay> Ways =>
        [new("Organizations, password", "auth_password_enabled", async (server, user) =>
            {
                await user.Api.PostAsync("/v1/organizations", new { name = "Acme" }).Expect(201);
                return OnOrganizations(server, () => server.TryOrganizationLoginAsync(user.Email));
            }), new("Organizations, provider", "auth_oauth_enabled", async (server, user) =>
            {
                await user.Api.PostAsync("/v1/organizations", new { name = "Acme" }).Expect(201);
                var browser = await server.StartRedirectAsync(
                    new() { Id = user.Id.GetHashCode(StringComparison.Ordinal) & int.MaxValue, Email = user.Email },
                    prefix: "/v1/auth"
                );
                return OnOrganizations(server, browser.ReturnAsync);
            }) { ProvesMailbox = true }, new("Organizations, trusted device", "auth_password_enabled", async (server, user) =>
            {
                await user.Api.PostAsync("/v1/organizations", new { name = "Acme" }).Expect(201);
                await server.EnrolPhoneAsync(
                    user.Api,
                    $"+4741{Math.Abs(user.Id.GetHashCode(StringComparison.Ordinal) % 1_000_000):D6}"
                );
                var challenge = await server
                    .StartChallengeAsync(await server.TryOrganizationLoginAsync(user.Email), "sms")
                    .Expect(200);
                var trusted = await server
                    .AnswerAsync(challenge, new { code = await server.LastSmsCodeAsync(), trust_device = true })
                    .Expect(200);
                return OnOrganizations(server, () =>
                    server.TryOrganizationLoginAsync(user.Email, deviceToken: trusted["device_token"])
                );
            }) { ExemptFrom = [AccountState.SecondFactor] }, new("Sessions, passkey", "auth.passkeys.enabled", async (server, user) =>
            {
                var passkey = await SoftwarePasskey.EnrolAsync(server, user.Api);
                return ApiWays.OnSessions(server, () => passkey.SignInAsync(server));
            }) { ExemptFrom = [AccountState.SecondFactor, AccountState.Locked] }, new("Hosted pages, passkey", "auth.passkeys.enabled", async (server, user) =>
            {
                var passkey = await SoftwarePasskey.EnrolAsync(server, user.Api);
                var prompt = await new FormBrowser(server)
                    .OpenAsync("/account/sign-in")
                    .SubmitAsync("Sign in with a passkey");
                return new(
                    async () => AsReply(await prompt.AnswerAsync(passkey)),
                    (reply, _) => Task.FromResult(reply)
                );
            }) { ExemptFrom = [AccountState.SecondFactor, AccountState.Locked] }];

    private static Reply AsReply(WebPage page) =>
        new($"{page.Url}", page.Status, page.Text, new Dictionary<string, string>());

    private static SignInAttempt OnOrganizations(TestServer server, Func<Task<Reply>> first) =>
        new(first, async (login, code) =>
            await server.AnswerAsync(await server.StartChallengeAsync(login, "totp").Expect(200), new { code })
        );
}
