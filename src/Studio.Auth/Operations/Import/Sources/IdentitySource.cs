using Studio.Auth.Operations.Import.Files;

namespace Studio.Auth.Operations.Import.Sources;

/// <summary><c>AspNetUsers</c>, with its logins, tokens and roles.</summary>
internal sealed class IdentitySource() : ImportSource("aspnet-identity", "ASP.NET Identity")
{
    // Apps ban a user by a lockout that ends in the far future. The lockout after wrong passwords lasts minutes.
    private static readonly TimeSpan LongestLockout = TimeSpan.FromDays(1);

    private static readonly RelatedTable Logins = new(
        "AspNetUserLogins",
        row => row.HasAll("userid", "loginprovider", "providerkey"),
        row => row.Text("userid")
    );
    private static readonly RelatedTable Tokens = new(
        "AspNetUserTokens",
        row => row.HasAll("userid", "loginprovider", "name", "value"),
        row => row.Text("userid")
    );
    private static readonly RelatedTable Grants = new(
        "AspNetUserRoles",
        row => row.HasAll("userid", "roleid"),
        row => row.Text("userid")
    );
    private static readonly RelatedTable Roles = new(
        "AspNetRoles",
        row => row.HasAll("id", "name", "normalizedname") && !row.Has("email"),
        row => row.Text("id")
    );

    internal override IReadOnlyList<RelatedTable> RelatedTables => [Logins, Tokens, Grants, Roles];

    internal override bool Recognizes(Row row) =>
        row.HasAll("emailconfirmed", "passwordhash") && (row.Has("securitystamp") || row.Has("twofactorenabled"));

    internal override ImportedUser Read(Row row, SourceContext context)
    {
        var id = row.Text("id");
        var related = context.Related;
        var hasSecondFactor = row.Flag("twofactorenabled") ?? false;
        var key = related
            .Find(Tokens, id, row)
            .Find(token =>
                (token.Text("loginprovider"), token.Text("name")) is ("[AspNetUserStore]", "AuthenticatorKey")
            );
        return new(id, row.Text("email"))
        {
            Verified = row.Flag("emailconfirmed"),
            Disabled =
                row.Flag("lockoutenabled") is not false
                && row.Time("lockoutend", "lockoutenddateutc") > context.Now + LongestLockout,
            Name = FullName(row),
            PasswordHash = row.Text("passwordhash"),
            // A key is stored as soon as its QR code is shown, whether or not anyone scans it.
            TotpSecret = hasSecondFactor ? key?.Text("value") : null,
            HadSecondFactor = hasSecondFactor,
            Links = Links(related.Find(Logins, id, row), "loginprovider", "providerkey"),
            Roles =
            [
                .. related
                    .Find(Grants, id, row)
                    .SelectMany(grant => related.Find(Roles, grant.Text("roleid"), row))
                    .Select(role => role.Text("name"))
                    .OfType<string>(),
            ],
        };
    }
}
