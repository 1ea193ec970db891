using System.Text;
using OtpNet;
using Studio.Auth.Operations.Import.Files;

namespace Studio.Auth.Operations.Import.Sources;

/// <summary>One realm, as <c>kc.sh export</c> writes it.</summary>
internal sealed class KeycloakSource() : ImportSource("keycloak", "Keycloak")
{
    internal override bool Recognizes(Row row) =>
        !row.IsUntyped
        && row.Has("username")
        && (row.Has("credentials") || row.Has("createdtimestamp") || row.Has("realmroles"));

    internal override ImportedUser? Read(Row row, SourceContext context)
    {
        if (row.Text("serviceaccountclientid") is not null)
            return null;

        var credentials = row.Parts("credentials").ToLookup(credential => credential.Text("type"));
        return new(
            row.Text("id"),
            row.Text("email") ?? (row.Text("username") is { } username && username.Contains('@') ? username : null)
        )
        {
            Verified = row.Flag("emailverified"),
            Disabled = !row.Flag("enabled"),
            Name = FullName(row),
            PasswordHash = credentials["password"].Select(Hash).FirstOrDefault(),
            TotpSecret = credentials["otp"].Select(TotpSecret).FirstOrDefault(secret => secret is not null),
            HadSecondFactor = credentials.Contains("otp") || credentials.Contains("webauthn"),
            Links = Links(row.Parts("federatedidentities"), "identityprovider", "userid"),
            Roles = row.List("realmroles")
                .FindAll(role =>
                    role is not ("offline_access" or "uma_authorization")
                    && !role.StartsWith("default-roles-", StringComparison.Ordinal)
                ),
            CreatedAt = row.Time("createdtimestamp"),
        };
    }

    /// <summary>Rewrites the credential as a PHC string.</summary>
    private static string Hash(Row credential)
    {
        var secret = credential.Part("secretdata");
        var data = credential.Part("credentialdata");
        if (secret.Text("value") is null)
        {
            credential.Refuse(
                "the password credential has no secretData; export the realm with kc.sh export, which includes it"
            );
        }

        var algorithm = data.Text("algorithm");
        var rounds = data.Text("hashiterations");
        var extra = data.Part("additionalparameters");
        string Extra(string key, string usual) => extra.List(key).FirstOrDefault() ?? usual;
        var version = Extra("version", "1.3") == "1.3" ? 19 : 16;
        var parameters = algorithm switch
        {
            "argon2" => $"argon2{Extra("type", "id")}$v={version}"
                + $"$m={Extra("memory", "7168")},t={rounds},p={Extra("parallelism", "1")}",
            "pbkdf2" => $"pbkdf2-sha1$i={rounds}",
            _ => $"{algorithm}$i={rounds}",
        };
        return $"${parameters}${secret.Text("salt")}${secret.Text("value")}";
    }

    /// <returns>Null unless its codes are the usual kind, which is the only one that we check.</returns>
    private static string? TotpSecret(Row credential)
    {
        var data = credential.Part("credentialdata");
        if (
            (data.Text("subtype"), data.Text("digits"), data.Text("period"), data.Text("algorithm"))
                is not
                ("totp", "6", "30", "HmacSHA1")
            || credential.Part("secretdata").Text("value") is not { } secret
        )
        {
            return null;
        }
        return data.Text("secretencoding") == "BASE32"
            ? secret
            : Base32Encoding.ToString(Encoding.UTF8.GetBytes(secret));
    }
}
