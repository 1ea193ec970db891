namespace Studio.Tests.Messaging.Mail;

/// <summary>Gives each test a new server that sends to a new SMTP server, with email codes on.</summary>
public abstract class MailTest : ServerTest
{
    protected TestMailServer Smtp { get; private set; } = null!;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        Smtp = await Server.UseMailServerAsync();
        await Server.SetAsync(("auth.otp.enabled", true));
    }

    protected Task<Reply> FollowMagicLinkAsync(string token, ApiClient? client = null) =>
        (client ?? Anonymous).PostAsync("/api/v1/auth/magic-link/verify", new { token });

    protected Task<Reply> EnterCodeAsync(string code, string email = UserEmail) =>
        Anonymous.PostAsync("/api/auth/users/otp/auth", new { email, code });

    protected Task<Reply> ResetAsync(string token, string password = "a new password") =>
        Anonymous.PostAsync("/api/v1/auth/reset-password", new { token, password });
}
