using Studio.Auth.Operations.Import.Files;

namespace Studio.Auth.Operations.Import.Sources;

/// <summary>Any table with an email column, such as a spreadsheet.</summary>
internal sealed class PlainSource() : ImportSource("plain", "a plain table")
{
    public static readonly string[] EmailKeys =
    [
        "email",
        "emailaddress",
        "mail",
        "useremail",
        "primaryemail",
        "primaryemailaddress",
    ];

    public static readonly string[] HashKeys =
    [
        "passwordhash",
        "hashedpassword",
        "encryptedpassword",
        "passworddigest",
        "pwhash",
        "pwdhash",
        "passhash",
        "hash",
        "password",
    ];

    private static readonly string[] VerifiedKeys =
    [
        "verified",
        "emailverified",
        "isverified",
        "isemailverified",
        "emailconfirmed",
        "confirmed",
        "isconfirmed",
    ];
    private static readonly string[] VerifiedAtKeys =
    [
        "emailverifiedat",
        "emailconfirmedat",
        "verifiedat",
        "confirmedat",
    ];
    private static readonly string[] DisabledKeys =
    [
        "disabled",
        "isdisabled",
        "blocked",
        "isblocked",
        "banned",
        "isbanned",
        "suspended",
        "issuspended",
    ];
    private static readonly string[] EnabledKeys = ["enabled", "isenabled", "active", "isactive"];

    internal override bool KeepsOtherColumns => true;

    public static ImportedUser ReadCommonColumns(Row row) =>
        new(row.Text("id", "userid", "uid"), row.Text(EmailKeys))
        {
            Verified = IsVerified(row),
            Disabled = DisabledKeys
                .Select(key => row.Flag(key))
                .Concat(EnabledKeys.Select(key => !row.Flag(key)))
                .Max(),
            Name = row.Text("name", "fullname", "displayname") ?? FullName(row),
            PasswordHash = row.Text(HashKeys),
            TotpSecret = row.Text("totpsecret", "otpsecret", "totpseed", "otpseed"),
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

    // Laravel and Devise keep the time of the verification in place of a flag.
    private static bool? IsVerified(Row row)
    {
        var flags = VerifiedKeys.Select(key => row.Flag(key)).OfType<bool>().Distinct().ToList();
        if (flags.Count > 1)
            row.Refuse("two columns disagree on whether the email address is verified");
        if (flags is [var flag])
            return flag;
        if (VerifiedAtKeys.Any(row.Has))
            return row.Time(VerifiedAtKeys) is not null;
        return null;
    }
}
