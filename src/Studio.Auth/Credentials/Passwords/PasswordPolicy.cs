using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Credentials.Passwords;

/// <summary>What a password must be when it is set. None of it but the greatest length applies at sign-in.</summary>
[Service]
public sealed class PasswordPolicy(LiveSettings settings, BreachedPasswords breached)
{
    // No character decomposes into more code points than this.
    private const int LongestDecomposition = 4;

    /// <summary>It may call another server, so never ask inside a transaction.</summary>
    internal async Task<Failure?> RefuseAsync(string password, string? address, Client client, string field)
    {
        var refused = TooShort(password, field)
            ?? TooLong(password, field)
            ?? TooEasy(password, address, client, field);
        if (refused is not null)
            return refused;
        return
            settings.Get(PasswordSettings.CheckBreached)
            && await breached.IncludeAsync(PasswordForms.Composed(password))
            ? PasswordFailures.PasswordBreached.About(field, "has appeared in a data breach, so choose another")
            : null;
    }

    /// <summary>A password that fits when composed also fits from a keyboard that decomposes it.</summary>
    internal static Failure? TooLong(string password, string field)
    {
        const int Limit = PasswordHasher.MaxLength;
        var sent = password.Characters();
        var fits =
            sent <= Limit
            || (sent <= Limit * LongestDecomposition && PasswordForms.Composed(password).Characters() <= Limit);
        return fits ? null : PasswordFailures.InvalidPassword.About(field, $"must be at most {Limit} characters");
    }

    private Failure? TooShort(string password, string field)
    {
        var minLength = settings.Get(PasswordSettings.MinLength);
        return password.Characters() < minLength
            ? PasswordFailures.InvalidPassword.About(field, $"must be at least {minLength} characters")
            : null;
    }

    private Failure? TooEasy(string password, string? address, Client client, string field)
    {
        var applies = settings.Get(PasswordSettings.RefuseCommon) switch
        {
            PasswordSettings.Everywhere => true,
            PasswordSettings.OnPages => client.IsOnOurPages,
            _ => false,
        };
        if (!applies)
            return null;

        var lowerCase = password.Searchable();
        if (CommonPasswords.Includes(lowerCase))
            return PasswordFailures.PasswordTooCommon.About(field, "is too common, so try a few unrelated words");

        var context = new ContextWords([
            .. PartsOf(address ?? ""),
            settings.Get(AppSettings.Name),
            .. settings.Get(PasswordSettings.ContextWords),
        ]);
        return context.MakeUp(lowerCase)
            ? PasswordFailures.PasswordTooCommon.About(
                field,
                "is too close to the email address or to a name of this site"
            )
            : null;
    }

    // The ending, such as "com", is no word of its own: it is in too many ordinary ones.
    private static string[] PartsOf(string address)
    {
        var withoutEnding = address.LastIndexOf('.') is > 0 and var dot ? address[..dot] : address;
        return [ContextWords.Squeezed(address), .. withoutEnding.Split('@')];
    }
}
