using Studio.Auth.Administration.Templates;

namespace Studio.Tests.Messaging.Mail;

public sealed class TemplateTests : MailTest
{
    private const string Markup = "<img src=x onerror=alert(1)> & {{token}}";

    [Theory]
    [InlineData("Hello {{name}}\n\nGo to {{link}} now.")]
    [InlineData("<p>Hello {{name}}</p><p><a href=\"{{link}}\">Go</a></p>")]
    public async Task Users_text_stays_text_the_subject_is_unchanged_and_the_link_is_encoded_once(string body)
    {
        await Server.SetAsync(
            ("app.url", "https://app.example.com"),
            ("email.verify.subject", "{{name}}, it's {{ appName | upcase }}"),
            ("email.verify.body", body)
        );

        await Anonymous
            .PostAsync(
                "/api/auth/users/register",
                new
                {
                    email = UserEmail,
                    password = Password,
                    name = Markup,
                }
            )
            .Expect(200);

        var mail = await Server.LastMailAsync("it's");
        Assert.Equal($"{Markup}, it's AUTH STUDIO", mail.Subject);
        Assert.StartsWith($"Hello {Markup}", mail.Text, StringComparison.Ordinal);
        Assert.Contains(
            "Hello &lt;img src=x onerror=alert(1)&gt; &amp; {{token}}",
            mail.Html,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("<img", mail.Html, StringComparison.Ordinal);
        Assert.Contains(
            $"href=\"https://app.example.com/auth/verify?token={mail.Token}&amp;collection=users\"",
            mail.Html,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_preview_names_the_lifetime_that_the_real_mail_names()
    {
        await Anonymous
            .PostAsync("/api/auth/users/register", new { email = UserEmail, password = Password })
            .Expect(200);

        var preview = await (await Server.AdminAsync())
            .PostAsync("/api/admin/email-templates/verify/preview", new { })
            .Expect(200);

        Assert.Contains("for 24 hours", (await Server.LastMailAsync("Verify")).Text, StringComparison.Ordinal);
        Assert.Contains("for 24 hours", preview["data.text"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_template_that_is_broken_or_of_no_use_is_refused_with_the_reason()
    {
        var admin = await Server.AdminAsync();
        (string Body, string Reason)[] refused =
        [
            ("{{link", "is not a valid template"),
            ("{% if name %}{{link}}", "is not a valid template"),
            ("Nothing to click", "must show {{link}} or {{token}}"),
            ("{% comment %}{{link}}{% endcomment %}", "must show"),
            ("<p><!-- {{link}} --></p>", "must show"),
            ("{{link}} {{lnik}}", "lnik"),
            ("{{link}} {{code}}", "code"),
            ("{{link}} {% include 'studio.db' %}", "cannot be rendered"),
            ("{{link}} {% for a in (1..900) %}{% for b in (1..900) %}x{% endfor %}{% endfor %}", "cannot be rendered"),
            (string.Concat(Enumerable.Repeat("{% if name %}", 5000)), "at most 200 tags"),
        ];

        foreach (var (body, reason) in refused)
        {
            var saved = await admin
                .PatchAsync("/api/admin/settings", new Dictionary<string, string> { ["email.reset.body"] = body })
                .Expect(422);
            var previewed = await admin.PostAsync("/api/admin/email-templates/reset/preview", new { body }).Expect(422);
            Assert.Contains(reason, previewed["details.body"], StringComparison.Ordinal);
            Assert.Equal(previewed["details.body"], $"{saved.Find("details")?["email.reset.body"]}");
        }
    }

    [Fact]
    public async Task A_template_that_loses_the_link_for_one_user_falls_back_to_the_built_in_text()
    {
        await Server.SetAsync(("email.reset.body", "{% if name != '' %}Custom {{link}}{% endif %}"));
        await Server.RegisterAsync();

        var token = await Server.ResetTokenAsync();

        await ResetAsync(token).Expect(200);
    }

    [Fact]
    public async Task Every_built_in_template_renders_both_parts_and_can_be_sent_as_a_test()
    {
        var admin = await Server.AdminAsync();
        await Server.SetAsync(("app.name", "Acme & Co"), ("smtp.from", "hello@example.com"));

        foreach (var template in MailTemplates.All)
            await admin.PostAsync($"/api/admin/email-templates/{template.Id}/test", new { to = UserEmail }).Expect(200);

        Assert.Equal(MailTemplates.All.Count, Smtp.Received.Count);
        Assert.All(Smtp.Received, mail =>
        {
            Assert.Contains("Acme & Co", mail.Subject, StringComparison.Ordinal);
            Assert.Contains("Acme &amp; Co", mail.Html, StringComparison.Ordinal);
            Assert.Equal((true, "\"Acme & Co\" <hello@example.com>"), (mail.Text.Length > 40, mail.From));
        });
    }
}
