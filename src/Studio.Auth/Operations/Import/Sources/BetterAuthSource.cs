using Studio.Auth.Operations.Import.Files;

namespace Studio.Auth.Operations.Import.Sources;

/// <summary>The tables <c>user</c> and <c>account</c>.</summary>
internal sealed class BetterAuthSource() : ImportSource("better-auth", "Better Auth")
{
    private static readonly RelatedTable Accounts = new(
        "account",
        row => row.HasAll("userid", "providerid", "accountid"),
        row => row.Text("userid")
    );

    internal override IReadOnlyList<RelatedTable> RelatedTables => [Accounts];

    internal override bool Recognizes(Row row) =>
        row.HasAll("id", "email", "emailverified", "image") && !row.Has("roles") && !PlainSource.HashKeys.Any(row.Has);

    internal override ImportedUser Read(Row row, SourceContext context)
    {
        var id = row.Text("id");
        var accounts = context.Related.Find(Accounts, id, row);
        return new(id, row.Text("email"))
        {
            Verified = row.Flag("emailverified"),
            Disabled = row.Flag("banned") is true && !(row.Time("banexpires") <= context.Now),
            Name = row.Text("name"),
            PasswordHash = accounts.Find(account => account.Text("providerid") == "credential")?.Text("password"),
            // Its TOTP secrets are encrypted under the app's own secret.
            HadSecondFactor = row.Flag("twofactorenabled") ?? false,
            Links = Links(accounts, "providerid", "accountid"),
            Roles = row.List("role"),
            CreatedAt = row.Time("createdat"),
        };
    }
}
