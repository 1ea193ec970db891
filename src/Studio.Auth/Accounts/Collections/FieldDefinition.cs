namespace Studio.Auth.Accounts.Collections;

/// <param name="Implicit">Every auth collection has it: <c>email</c> and <c>verified</c>.</param>
/// <param name="Label">What forms call it. Without one they use the name.</param>
/// <param name="Write">Who may set it. Null in a definition that does not say.</param>
/// <param name="SignUp">Whether the hosted sign-up form asks for it. Null in a definition that does not say.</param>
public sealed record FieldDefinition(
    string Name,
    FieldType Type,
    bool Required = false,
    bool Implicit = false,
    FieldOptions? Options = null,
    string? Label = null,
    FieldWriter? Write = null,
    bool? SignUp = null
)
{
    /// <summary>
    /// Fills in what a custom field does not say. A program that knows nothing of writers must not open a field by
    /// listing it again.
    /// </summary>
    /// <param name="earlier">The definition that this one replaces.</param>
    internal FieldDefinition WithDefaults(FieldDefinition? earlier = null)
    {
        var writer = Write ?? earlier?.Write ?? FieldWriter.Owner;
        var wasAsked = earlier is not { Write: FieldWriter.Owner, SignUp: false };
        return this with { Write = writer, SignUp = writer is FieldWriter.Owner && (SignUp ?? wasAsked) };
    }
}

public enum FieldWriter
{
    /// <summary>The user, and admins too.</summary>
    Owner,
    Admin,
}

public enum FieldType
{
    Text,
    Number,
    Bool,
    Email,
    Url,
    Date,
    Select,
    Json,
}

/// <param name="Min">Inclusive: the least length of text, or the least value of a number.</param>
/// <param name="Max">Inclusive, like <paramref name="Min"/>.</param>
/// <param name="Values">The choices of a select field.</param>
/// <param name="Multiple">A select field holds a list of its choices.</param>
public sealed record FieldOptions(
    double? Min = null,
    double? Max = null,
    string? Pattern = null,
    bool? Unique = null,
    IReadOnlyList<string>? Values = null,
    bool? Multiple = null
);
