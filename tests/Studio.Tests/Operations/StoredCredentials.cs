namespace Studio.Tests.Operations;

/// <summary>
/// One of each thing that must survive a move: a password, a TOTP secret, tokens and the SMTP password.
/// </summary>
internal sealed record StoredCredentials(TestServer Server, TestUser User, AuthenticatorApp App)
{
    private const string WithTotp = "totp@example.com";

    public static async Task<StoredCredentials> CreateAsync(TestServer server)
    {
        await server.UseMailServerAsync(MailEncryption.StartTls, needsSignIn: true);
        await server.SetAsync(
            ("smtp.secure", "starttls"),
            ("smtp.ca_certificate", TestMailServer.CertificatePem),
            ("smtp.user", TestMailServer.User),
            ("smtp.pass", TestMailServer.Password)
        );
        return new(
            server,
            await server.RegisterAsync(),
            await AuthenticatorApp.EnrolAsync(server, await server.RegisterAsync(WithTotp))
        );
    }

    public async Task AssertIntactAsync()
    {
        await User.Api.MeAsync().Expect(200);
        await Server.RefreshAsync(User.RefreshToken).Expect(200);
        await Server.LoginAsync();

        var challenge = await Server.TryLoginAsync(WithTotp).Expect(200);
        await Server
            .Anonymous.PostAsync(
                "/api/v1/auth/2fa/verify",
                new { totp_token = challenge["totp_token"], code = App.NextCode() }
            )
            .Expect(200);
        await (await Server.AdminAsync())
            .PostAsync("/api/admin/settings/smtp/test", new { to = "probe@example.com" })
            .Expect(200);
    }
}
