using Studio.Auth.Credentials.Providers;
using Studio.Auth.Operations.Export;

namespace Studio.Auth.Operations.Import;

/// <summary>Turns other products' names for providers into ours.</summary>
internal sealed class ImportedLinks(ProviderDirectory providers)
{
    private const int MaxLinks = 20;
    private const int MaxTextLength = 255;

    private static readonly string[] NoProviders =
    [
        "auth0",
        "credential",
        "email",
        "password",
        "phone",
        "sms",
        "anonymous",
    ];
    private static readonly string[] Suffixes = [".com", "-oauth2", "_oidc"];

    public Failure? Add(Candidate candidate, IReadOnlyList<PortableLink> links, DateTime now)
    {
        if (links.Count > MaxLinks)
            return Failures.Invalid("providers", $"must have at most {MaxLinks} entries");

        foreach (var link in links.Where(link => !NoProviders.Contains(link.Provider)))
        {
            if (
                link.Subject.Length == 0
                || (link.Subject.LabelProblem(MaxTextLength) ?? link.Realm?.LabelProblem(MaxTextLength)) is not null
            )
            {
                return Failures.Invalid(
                    "a provider link",
                    $"must have the user's id at the provider, in at most {MaxTextLength} characters"
                );
            }

            var provider = OurName(link.Provider);
            if (ProviderCatalogue.Find(provider) is not { } known || (link.Realm ?? RealmOf(known)) is not { } realm)
            {
                candidate.Notes.Add($"A link to {provider.Sanitized(40)} is left out");
            }
            else if (!candidate.Links.Exists(new ProviderIdentity(provider, realm, link.Subject).Is))
            {
                candidate.Links.Add(
                    new()
                    {
                        Collection = candidate.Account.Collection,
                        Provider = provider,
                        Realm = realm,
                        Subject = link.Subject,
                        AccountId = candidate.Account.Id,
                        Email = EmailAddress.Parse(link.Email ?? "").Value?.Display,
                        CreatedAt = now,
                        LastUsedAt = now,
                    }
                );
            }
        }
        return null;
    }

    private static string OurName(string theirs)
    {
        var name = theirs.ToLowerInvariant();
        if (
            !name.StartsWith(ProviderCatalogue.IssuerPrefix, StringComparison.Ordinal)
            && Suffixes.FirstOrDefault(suffix => name.EndsWith(suffix, StringComparison.Ordinal)) is { } found
        )
        {
            name = name[..^found.Length];
        }
        return name == "x" ? "twitter" : name;
    }

    // We know a Microsoft user by tenant and object id, which others do not store. An issuer that is not set up here
    // could be any.
    private string? RealmOf(ProviderSettings known)
    {
        if (known.Provider.Id == "microsoft")
            return null;
        if (providers.FindOn(known.Provider.Id).Value is { } setup)
            return setup.Realm;
        return known.Provider.IsGeneric ? null : "";
    }
}
