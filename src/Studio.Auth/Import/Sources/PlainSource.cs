using Studio.Auth.Import.Files;

namespace Studio.Auth.Import.Sources;

/// <summary>Any table with an email column, such as a spreadsheet.</summary>
internal sealed class PlainSource() : ImportSource("plain", "a plain table")
{
    public static readonly string[] EmailKeys = ["email", "emailaddress", "mail", "useremail", "primaryemail", "primaryemailaddress"];

    internal override bool KeepsOtherColumns => true;

    public static ImportedUser ReadCommonColumns(Row row) => new(row.Text("id", "userid", "uid"), row.Text(EmailKeys))
    {
        Verified = row.Flag("verified", "emailverified", "isverified", "emailconfirmed"),
        Disabled = row.Flag("disabled", "blocked") ?? !row.Flag("enabled", "active", "isactive"),
        Name = row.Text("name", "fullname", "displayname") ?? FullName(row),
        PasswordHash = row.Text("passwordhash", "hashedpassword", "encryptedpassword", "passworddigest", "hash", "password"),
        TotpSecret = row.Text("totpsecret"),
        HadSecondFactor = row.Flag("mfaenabled") ?? false,
        Roles = row.List("roles", "role"),
        Metadata = row.Object("metadata"),
        AppMetadata = row.Object("appmetadata"),
        CreatedAt = row.Time("createdat", "created"),
        LastSignInAt = row.Time("lastsigninat", "lastsignin", "lastlogin"),
    };

    internal override bool Recognizes(Row row) => EmailKeys.Any(row.Has);

    // Data frames write a column of whole numbers as 12.0 once it has an empty cell.
    internal override ImportedUser Read(Row row, SourceContext context)
    {
        var user = ReadCommonColumns(row);
        return user.Id is [_, .., '.', '0'] id && id[..^2].All(char.IsAsciiDigit) ? user with { Id = id[..^2] } : user;
    }
}
