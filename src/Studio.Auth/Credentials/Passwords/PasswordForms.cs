using System.Text;

namespace Studio.Auth.Credentials.Passwords;

/// <summary>
/// Keyboards differ in whether they send "ü" as one code point or as two. Both are the same password.
/// </summary>
internal static class PasswordForms
{
    // Normalizing throws on it. It combines with nothing, so the text on each side can be normalized apart.
    private const char Noncharacter = '\uFFFE';

    /// <summary>The form that is hashed.</summary>
    public static string Composed(string password) => InForm(password, NormalizationForm.FormC);

    /// <summary>
    /// What a stored hash may be of, likeliest first. Imported and older hashes are of whatever was sent then.
    /// </summary>
    public static string[] ToTry(string password) =>
        [.. new[] { Composed(password), password, InForm(password, NormalizationForm.FormD) }.Distinct()];

    private static string InForm(string password, NormalizationForm form)
    {
        // Half a surrogate pair becomes U+FFFD, as it does in the UTF-8 that is hashed.
        var wellFormed = string.Concat(password.EnumerateRunes());
        return string.Join(Noncharacter, wellFormed.Split(Noncharacter).Select(part => part.Normalize(form)));
    }
}
