namespace Studio.Auth.Collections;

/// <param name="Implicit">Every auth collection has it: <c>email</c> and <c>verified</c>.</param>
public sealed record FieldDefinition(string Name, FieldType Type, bool Required = false, bool Implicit = false, FieldOptions? Options = null);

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
    bool? Multiple = null);
