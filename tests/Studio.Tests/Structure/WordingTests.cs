using System.Text.RegularExpressions;
using Studio.Auth;
using Studio.Auth.Administration.Templates;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Errors;

namespace Studio.Tests.Structure;

/// <summary>Each thing has one name in what people read. The table is in docs/contributing.md.</summary>
[Trait("Suite", "Quick")]
public sealed partial class WordingTests
{
    // They hold the words that Ctrl+K should find a page by, retired ones above all.
    private static readonly string[] SynonymFiles = ["StudioMenu.cs", "PaletteItems.cs"];

    [Theory]
    [InlineData("Clear MFA")]
    [InlineData("Turn on 2FA")]
    [InlineData("Two-step verification")]
    [InlineData("Log in")]
    [InlineData("After you log out")]
    [InlineData("Registration is closed")]
    [InlineData("Verify your address")]
    [InlineData("Ask an administrator")]
    [InlineData("It needs fresh proof")]
    public void A_retired_name_is_noticed(string text) => Assert.Matches(RetiredName(), text);

    [Theory]
    [InlineData("auth.mfa.enabled")]
    [InlineData("POST /api/v1/auth/2fa/setup, then /login")]
    [InlineData("Verify your email address from this IP address")]
    public void Keys_routes_and_the_chosen_names_pass(string text) => Assert.DoesNotMatch(RetiredName(), text);

    [Fact]
    public void Settings_use_no_retired_name() =>
        AssertNoneRetired(SettingsCatalogue.All.Select(setting => (setting.Key, $"{setting.Label}\n{setting.Help}")));

    [Fact]
    public void Emails_use_no_retired_name() =>
        AssertNoneRetired(
            from mail in MailTemplates.All
            from text in mail
                .Variables.Select(variable => variable.Meaning)
                .Concat([mail.Title, mail.SentWhen, mail.Subject.DefaultText, mail.Body.DefaultText])
            select (mail.Id, text)
        );

    [Fact]
    public void Errors_and_audit_events_use_no_retired_name()
    {
        AssertNoneRetired(FailureCatalogue.All.Select(failure => (failure.Code, failure.Message)));
        AssertNoneRetired(AuditActions.All.Select(action => (action.Code, action.Label)));
    }

    [Theory]
    [InlineData("src/Studio.Web/Admin")]
    [InlineData("src/Studio.Web/Account")]
    [InlineData("src/Studio.Web/Passkeys")]
    public void Pages_use_no_retired_name(string folder) =>
        AssertNoneRetired(
            from path in Directory.EnumerateFiles(Repository.PathOf(folder), "*.*", SearchOption.AllDirectories)
            let name = Path.GetFileName(path)
            where !SynonymFiles.Contains(name)
            select (name, Comment().Replace(File.ReadAllText(path), ""))
        );

    private static void AssertNoneRetired(IEnumerable<(string Place, string Text)> texts)
    {
        var all = texts.ToList();
        var found =
            from entry in all
            from match in RetiredName().Matches(entry.Text)
            select $"{entry.Place}: {match.Value}";

        Assert.NotEmpty(all);
        Assert.True(!found.Any(), string.Join('\n', found));
    }

    // Capitals and spaces tell prose from keys, routes and identifiers, which keep their names.
    [GeneratedRegex(
        """
            \b(MFA|2FA|TOTP)\b
            | (?i:\b(two|2|multi)[-\ ](step|factor)\b)
            | (?i:\blog(s|ged|ging)?\ (in|out)\b)
            | (?<=[a-z]\ )log(in|out)s?\b | (?<![\w.])Log(in|out)s?\b(?![.(])
            | (?<![\w./])[Rr]egistration\ [a-z]+
            | (?i:\b(a|an|the|this|that|your|their|its|new|old|verified|unverified|app|public|https?|verify)\ address(es)?\b)
            | (?i:\badministrators?\b)
            | (?i:\bfresh\ proof\b)
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex RetiredName();

    [GeneratedRegex(@"@\*(?s:.*?)\*@|(?<!\S)//.*")]
    private static partial Regex Comment();
}
