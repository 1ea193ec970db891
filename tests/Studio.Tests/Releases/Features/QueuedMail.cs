namespace Studio.Tests.Releases.Features;

internal sealed class QueuedMail : IRecordedFeature
{
    private const string Email = "waiting@example.com";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        await stage.Server.DeliverMailAsync();
        Assert.IsType<TestMailServer>(stage.Server.MailServer).RefuseWith = 451;
        await stage.Server.RegisterAsync(Email);
        Assert.Empty(await stage.Server.MailsAsync(to: Email));
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        var mail = Assert.Single(await stage.Server.MailsAsync(to: Email));
        await stage.Anonymous.PostAsync("/api/v1/auth/verify-email", new { token = mail.Token }).Expect(200);
    }
}
