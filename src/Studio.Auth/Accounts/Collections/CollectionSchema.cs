using System.Text.RegularExpressions;

namespace Studio.Auth.Accounts.Collections;

/// <summary>What makes a collection's name and field definitions acceptable.</summary>
internal static partial class CollectionSchema
{
    public const int MaxFields = 100;

    private const int MaxLabelLength = 100;
    private const int MaxPatternLength = 500;

    public static readonly IReadOnlyList<FieldDefinition> ImplicitFields =
    [
        new("email", FieldType.Email, Required: true, Implicit: true),
        new("verified", FieldType.Bool, Implicit: true),
    ];

    // Replies show custom fields beside these, so a custom field of the same name could pass for the real one.
    private static readonly HashSet<string> SystemNames = new(StringComparer.OrdinalIgnoreCase)
    {
        "id",
        "collection",
        "email",
        "verified",
        "is_verified",
        "email_verified",
        "anonymous",
        "is_anonymous",
        "disabled",
        "roles",
        "metadata",
        "app_metadata",
        "data",
        "mfa_enabled",
        "totp_enabled",
        "locked_until",
        "pending_email",
        "created",
        "updated",
        "created_at",
        "updated_at",
        "last_sign_in",
        "token",
        "tokenKey",
        "impersonated_by",
    };

    /// <summary>Anything named like a password counts, so that a form's "confirm password" is never stored.</summary>
    public static bool IsSystemName(string name) =>
        SystemNames.Contains(name) || name.Contains("password", StringComparison.OrdinalIgnoreCase);

    public static string? NameProblem(string name) =>
        Identifier().IsMatch(name)
            ? null
            : "must start with a letter and have at most 63 letters, digits, underscores or hyphens";

    /// <summary>
    /// The definitions as they are stored: the implicit fields first, with any constraints given for them.
    /// </summary>
    /// <param name="earlier">The definitions that these replace.</param>
    public static Result<List<FieldDefinition>> Complete(
        IReadOnlyList<FieldDefinition> given,
        IReadOnlyList<FieldDefinition> earlier
    )
    {
        if (given.Count > MaxFields)
            return Failures.Invalid("fields", $"must have at most {MaxFields} entries");

        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var field in given)
        {
            if ((names.Add(field.Name) ? Problem(field) : "is defined twice") is { } problem)
                return Failures.Invalid($"fields.{field.Name.Sanitized(63)}", problem);
        }

        return ImplicitFields
            .Select(field => field with { Options = given.FirstOrDefault(other => other.Name == field.Name)?.Options })
            .Concat(given.Where(field => !IsSystemName(field.Name)).Select(field => AsStored(field, earlier)))
            .ToList();
    }

    private static FieldDefinition AsStored(FieldDefinition field, IReadOnlyList<FieldDefinition> earlier) =>
        field.WithDefaults(earlier.FirstOrDefault(old => old.Name == field.Name)) with
        {
            Implicit = false,
            Label = string.IsNullOrWhiteSpace(field.Label) ? null : field.Label.Trim(),
        };

    private static string? Problem(FieldDefinition field)
    {
        var restatesImplicit =
            field
            is { Name: "email", Type: FieldType.Email or FieldType.Text }
                or { Name: "verified", Type: FieldType.Bool };
        if (IsSystemName(field.Name) && !restatesImplicit)
            return "is reserved";
        if (field is { Name: "name", Type: not FieldType.Text })
            return "must be of type text";
        if (field.Label?.LabelProblem(MaxLabelLength) is { } badLabel)
            return $"has a label that {badLabel}";

        var options = field.Options ?? new();
        return NameProblem(field.Name)
            ?? options switch
            {
                _ when !double.IsFinite(options.Min ?? 0) || !double.IsFinite(options.Max ?? 0) =>
                    "must have a finite min and max",
                _ when options.Min > options.Max => "must not have a min above its max",
                { Values: null or [] } when field.Type is FieldType.Select => "must list its values",
                { Unique: true } when field.Type is FieldType.Bool or FieldType.Json || options.Multiple is true =>
                    "cannot be unique",
                { Pattern: { } pattern } when pattern.Length > MaxPatternLength || !FieldPattern.IsValid(pattern) =>
                    "has a pattern that is not a valid regular expression",
                _ => null,
            };
    }

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9_-]{0,62}\z")]
    private static partial Regex Identifier();
}
