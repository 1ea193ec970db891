using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Messaging.Mail;

public sealed record MailVariable(string Name, string Meaning, string Sample)
{
    public static readonly MailVariable Email = new("email", "The user's email address", "user@example.com");
    public static readonly MailVariable UserName = new(
        "name",
        "The user's name, or empty. Users choose it.",
        "Sample User"
    );
    public static readonly MailVariable AppName = new("appName", "Your app's name", "Sample App");
    public static readonly MailVariable AppUrl = new(
        "appUrl",
        "Your app's URL, or this server's",
        "https://app.example.com"
    );
    public static readonly MailVariable Collection = new("collection", "The user's collection", "users");
    public static readonly MailVariable Link = new(
        "link",
        "The link to follow",
        "https://app.example.com/sample-link?token=0123abcd&collection=users"
    );
    public static readonly MailVariable Token = new(
        "token",
        "The link's token, to build a link of your own",
        "5a3c9e1f7b2d4860a1c3e5f79b0d2468ace13579bdf02468ace13579bdf0246"
    );
    public static readonly MailVariable Code = new("code", "The code to type in", "482910");
    public static readonly MailVariable ExpiresIn = new("expiresIn", "How long the link lasts", "1 hour");
    public static readonly MailVariable NewEmail = new("newEmail", "The new email address", "new@example.com");
    public static readonly MailVariable Organization = new(
        "organization",
        "The organization's name. Its admins choose it.",
        "Sample Team"
    );
    public static readonly MailVariable Role = new("role", "The role on offer", "operator");
    public static readonly MailVariable Change = new(
        "change",
        "What changed, as a sentence",
        "An authenticator app was added."
    );
    public static readonly MailVariable Provider = new("provider", "The provider's name", "GitHub");
    public static readonly MailVariable Ip = new("ip", "The IP address that the request came from", "203.0.113.7");

    /// <summary>As it is written in a template.</summary>
    public string Tag => "{{" + Name + "}}";
}

/// <summary>
/// One kind of mail. Its subject and body are settings, so they are validated, versioned and pinned like any other.
/// A built-in text leaves out the user's name: a stranger could otherwise use sign-up to mail any words to anyone.
/// </summary>
public sealed class MailTemplate
{
    private static readonly MailVariable[] Always =
    [
        MailVariable.Email,
        MailVariable.UserName,
        MailVariable.AppName,
        MailVariable.AppUrl,
        MailVariable.Collection,
    ];

    internal MailTemplate(
        string id,
        string title,
        string sentWhen,
        string subject,
        string body,
        params MailVariable[] variables
    )
    {
        Id = id;
        Title = title;
        SentWhen = sentWhen;
        Variables = [.. variables, .. Always];
        Subject = new($"email.{id}.subject", subject, $"{title}: subject", sentWhen)
        {
            MaxLength = 300,
            Check = text => MailRenderer.Problem(this, text, isBody: false),
        };
        Body = new(
            $"email.{id}.body",
            body,
            $"{title}: body",
            $"Variables: {string.Join(", ", Variables.Select(variable => variable.Name))}."
        )
        {
            IsMultiline = true,
            MaxLength = 100_000,
            Check = text => MailRenderer.Problem(this, text, isBody: true),
        };
    }

    public string Id { get; }
    public string Title { get; }
    public string SentWhen { get; }
    public IReadOnlyList<MailVariable> Variables { get; }
    public TextSetting Subject { get; }
    public TextSetting Body { get; }

    /// <summary>The label of the button that stands for the link.</summary>
    internal string Action { get; init; } = "Continue";

    /// <summary>The variables of which a body must show at least one, or the mail would be of no use.</summary>
    internal IEnumerable<MailVariable> Proofs =>
        Variables.Intersect([MailVariable.Link, MailVariable.Token, MailVariable.Code]);
}
