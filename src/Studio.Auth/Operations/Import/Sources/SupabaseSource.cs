using Studio.Auth.Operations.Import.Files;

namespace Studio.Auth.Operations.Import.Sources;

/// <summary>The tables <c>auth.users</c>, <c>auth.identities</c> and <c>auth.mfa_factors</c>.</summary>
internal sealed class SupabaseSource() : ImportSource("supabase", "Supabase")
{
    private static readonly RelatedTable Identities = new(
        "identities",
        row => row.HasAll("userid", "provider", "providerid"),
        row => row.Text("userid")
    );
    private static readonly RelatedTable Factors = new(
        "mfa_factors",
        row => row.HasAll("userid", "factortype", "status"),
        row => row.Text("userid")
    );

    internal override IReadOnlyList<RelatedTable> RelatedTables => [Identities, Factors];

    internal override bool Recognizes(Row row) => row.HasAll("encryptedpassword", "emailconfirmedat");

    internal override ImportedUser? Read(Row row, SourceContext context)
    {
        if (row.Text("deletedat") is not null)
            return null;

        var id = row.Text("id");
        var profile = row.Object("rawusermetadata");
        var factors = context.Related.Find(Factors, id, row).FindAll(factor => factor.Text("status") == "verified");
        return new(id, row.Text("email"))
        {
            Verified = row.Text("emailconfirmedat") is not null,
            Disabled = row.Text("banneduntil") is "infinity" || row.Time("banneduntil") > context.Now,
            Name = Row.TextOf(profile?["full_name"] ?? profile?["name"]),
            PasswordHash = row.Text("encryptedpassword"),
            // A project that encrypts its secrets stores JSON in their place.
            TotpSecret = factors
                .Where(factor => factor.Text("factortype") == "totp")
                .Select(factor => factor.Text("secret"))
                .FirstOrDefault(secret => secret is [not '{', ..]),
            HadSecondFactor = factors.Count > 0,
            Links = Links(context.Related.Find(Identities, id, row), "provider", "providerid"),
            Metadata = profile,
            AppMetadata = row.Object("rawappmetadata"),
            CreatedAt = row.Time("createdat"),
            LastSignInAt = row.Time("lastsigninat"),
        };
    }
}
