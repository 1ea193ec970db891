using Studio.Auth.Credentials.Passwords.Foreign;
using Studio.Auth.Operations.Import.Files;

namespace Studio.Auth.Operations.Import.Sources;

/// <summary>The output of <c>manage.py dumpdata</c>, or the table <c>auth_user</c>.</summary>
internal sealed class DjangoSource() : ImportSource("django", "Django")
{
    private static readonly Column Key = new("id");

    internal override bool Recognizes(Row row) => IsDumped(row) || row.HasAll("password", "issuperuser", "lastlogin");

    internal override Row Unwrap(Row row) =>
        IsDumped(row) ? new Row(row.Line, [(Key, row.Text("pk")), .. row.Part("fields").Cells]).PartOf(row) : row;

    internal override ImportedUser? Read(Row row, SourceContext context)
    {
        // A dump has every model's rows, and a project may have given its user model any name.
        if (!row.Has("password") || !(row.Has("lastlogin") || row.Has("username")))
            return null;

        // Django itself takes whatever it does not recognise for no password. It marks that on purpose with "!".
        var password = DigestHashes.NameBareMd5(row.Text("password"));
        var isKnown = password is not null && ForeignHash.Parse(password) is not null;
        return new(row.Text("id"), row.Text("email"))
        {
            Disabled = !row.Flag("isactive"),
            Name = FullName(row),
            PasswordHash = isKnown ? password : null,
            Note =
                isKnown || password is null or ['!', ..] ? null : "A password hash in an unknown scheme was left out",
            Roles = [.. ((string[])["staff", "superuser"]).Where(role => row.Flag($"is{role}") is true)],
            CreatedAt = row.Time("datejoined"),
            LastSignInAt = row.Time("lastlogin"),
        };
    }

    private static bool IsDumped(Row row) => row.HasAll("model", "fields");
}
