using Microsoft.AspNetCore.WebUtilities;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.SignIn.HandOff;

namespace Studio.Web.Account;

/// <summary>
/// Which collection a visitor signs in to, and where they go afterwards. Every link between the pages carries it.
/// </summary>
/// <param name="Next">A path on this server, below its sub-path.</param>
public sealed record SignInFlow(
    string Collection = BuiltInCollections.Users,
    string? ReturnTo = null,
    string? CodeChallenge = null,
    string? State = null,
    string? Next = null
)
{
    internal bool HasDestination => ReturnTo is not null || Next is not null;

    /// <summary>Of the authorization request that is waiting, if one is.</summary>
    internal string? ClientId =>
        Next?.Split('?', 2) is [OidcPaths.Authorize, var query]
            ? QueryHelpers.ParseQuery(query).GetValueOrDefault("client_id").ToString().Replace("\0", "")
            : null;

    internal AppReturn? HandOff() => CodeChallenge is null ? null : new(ReturnTo ?? "", CodeChallenge, State);

    internal static SignInFlow From(IQueryCollection query)
    {
        string? Read(string name) => query[name] is [{ Length: > 0 } value, ..] ? value : null;
        return new(
            Read("collection") ?? BuiltInCollections.Users,
            Read("return_to"),
            Read("code_challenge"),
            Read("state"),
            Read("next")
        );
    }

    internal QueryString ToQuery() =>
        QueryString.Create(
            new Dictionary<string, string?>
            {
                ["collection"] = Collection == BuiltInCollections.Users ? null : Collection,
                ["return_to"] = ReturnTo,
                ["code_challenge"] = CodeChallenge,
                ["state"] = State,
                ["next"] = Next,
            }.Where(entry => entry.Value is not null)
        );
}
