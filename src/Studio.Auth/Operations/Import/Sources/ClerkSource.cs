using Studio.Auth.Credentials.Passwords.Foreign;
using Studio.Auth.Operations.Import.Files;

namespace Studio.Auth.Operations.Import.Sources;

internal sealed class ClerkSource() : ImportSource("clerk", "Clerk")
{
    // Some of Clerk's other hashers look like one of these and are computed differently.
    private static readonly string[] Hashers =
    [
        "bcrypt",
        "argon2i",
        "argon2id",
        "pbkdf2_sha256_django",
        "bcrypt_sha256_django",
        "md5",
    ];

    internal override bool Recognizes(Row row) => row.HasAll("primaryemailaddress", "verifiedemailaddresses");

    internal override ImportedUser Read(Row row, SourceContext context)
    {
        var email = row.Text("primaryemailaddress");
        var digest = row.Text("passworddigest");
        var hasher = row.Text("passwordhasher") ?? "bcrypt";
        if (digest is not null && !Hashers.Contains(hasher))
        {
            row.Refuse(
                $"password_hasher {hasher.Sanitized(40)} is not supported; "
                    + "empty password_digest to import the user without a password"
            );
        }

        return new(row.Text("id"), email)
        {
            Verified = row.List("verifiedemailaddresses").Contains(email, StringComparer.OrdinalIgnoreCase),
            Name = FullName(row),
            PasswordHash = hasher == "md5" ? DigestHashes.NameBareMd5(digest) : digest,
            TotpSecret = row.Text("totpsecret"),
            CreatedAt = row.Time("createdat"),
        };
    }
}
