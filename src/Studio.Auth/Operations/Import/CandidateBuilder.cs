using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Credentials.Passwords.Foreign;
using Studio.Auth.Operations.Export;
using Studio.Auth.Operations.Import.Files;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Operations.Import;

/// <summary>
/// Checks one user by the rules for every account, and by those for what only an import brings. It reads no database.
/// </summary>
internal sealed class CandidateBuilder(
    ImportRequest request,
    ImportSource source,
    CollectionView schema,
    ImportedLinks links,
    PortableFactors factors,
    DateTime now
)
{
    private readonly ImportedFields fields = new(schema, source);

    public Result<Candidate> Build(ImportedUser user, Row row)
    {
        var keptId = request.NewIds ? null : user.Id;
        if (keptId is not null && ImportedIds.Problem(keptId) is { } badId)
            return Failures.Invalid("id", badId);

        var account = new Account
        {
            Id = keptId ?? Guid.CreateVersion7(now).ToString(),
            Collection = schema.Name,
            Email = "",
            NormalizedEmail = "",
            PasswordHash = user.PasswordHash,
            CreatedAt = user.CreatedAt ?? now,
            UpdatedAt = now,
            LastSignInAt = user.LastSignInAt,
        };
        var candidate = new Candidate(account) { KeepsId = keptId is not null };
        var refused = links.Add(candidate, user.Links, now)
            ?? Fill(candidate, user, row)
            ?? CheckPassword(candidate)
            ?? AddFactors(candidate, user);
        if (refused is not null)
            return refused;

        if (user.Note is not null)
            candidate.Notes.Add(user.Note);
        if (account.PasswordHash is null && candidate.Links.Count == 0 && !account.IsGuest)
            candidate.Notes.Add("No password or provider, so the way in is a reset or a link by email");
        return candidate;
    }

    private Failure? Fill(Candidate candidate, ImportedUser user, Row row)
    {
        // As at a provider sign-in that gives no address. It is the same on every run, so a second run finds the
        // account.
        var email = user.Email
            ?? (
                candidate.Links is [var link, ..]
                    ? $"{link.Provider}_{RandomToken.Hash(link.Subject)[..16]}@oauth.invalid"
                    : ""
            );
        var isPlaceholder = email.EndsWith(".invalid", StringComparison.Ordinal);
        var values = candidate.Account.FillNew(
            schema,
            new()
            {
                Email = email,
                HasPlaceholderEmail = isPlaceholder,
                Verified = !isPlaceholder && (user.Verified ?? request.AssumeVerified),
                Disabled = user.Disabled,
                Roles = user.Roles,
                Metadata = user.Metadata,
                AppMetadata = user.AppMetadata,
                Fields = fields.Of(user, row, candidate.Notes),
            }
        );
        if (values.Failed)
            return values.Failure;

        candidate.Account.IsGuest = user.IsGuest && isPlaceholder;
        candidate.UniqueValues.AddRange(UniqueValues.OfNew(schema, candidate.Account, values.Value));
        return null;
    }

    private static Failure? CheckPassword(Candidate candidate)
    {
        if (candidate.Account.PasswordHash is not { } text)
            return null;

        var hash = ForeignHash.Parse(text);
        candidate.PasswordScheme = hash?.Scheme;
        if (hash is null)
        {
            return Failures.Invalid(
                "the password hash",
                "is malformed or in an unknown scheme; passwords in plain text are not imported"
            );
        }
        if (!hash.IsAffordable)
            return Failures.Invalid("the password hash", $"has {hash.Scheme} parameters above the limit on cost");
        return null;
    }

    private Failure? AddFactors(Candidate candidate, ImportedUser user)
    {
        foreach (
            var given in user.TotpSecret is null
                ? user.OtherFactors
                : [new(FactorKind.Totp, user.TotpSecret), .. user.OtherFactors]
        )
        {
            if (given.Kind is FactorKind.Webauthn && !candidate.KeepsId)
                return Failures.Invalid("a passkey", "works only under its account's old id");
            if (factors.Add(candidate, given, now) is { } refused)
                return refused;
        }

        if (user.HadSecondFactor && candidate.Factors.Count == 0)
            candidate.Notes.Add("A second factor cannot be moved, so none is asked for until a new one is set up");
        return null;
    }
}
