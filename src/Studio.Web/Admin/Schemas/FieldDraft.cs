using System.Globalization;
using Studio.Auth.Accounts.Collections;

namespace Studio.Web.Admin.Schemas;

/// <summary>A field's definition as an admin is typing it.</summary>
public sealed class FieldDraft(FieldDefinition? saved)
{
    public static readonly IEqualityComparer<FieldDraft> SameContent = EqualityComparer<FieldDraft>.Create(
        (one, other) => Equals(one?.Content, other?.Content)
    );

    /// <summary>For a draft that comes back from the browser.</summary>
    public FieldDraft()
        : this(saved: null) { }

    public string Name { get; set; } = saved?.Name ?? "";
    public string Label { get; set; } = saved?.Label ?? "";
    public FieldWriter Writer { get; set; } = saved?.Write ?? FieldWriter.Admin;

    /// <summary>It counts only while users may write the field.</summary>
    public bool SignUp { get; set; } = saved is not { Write: FieldWriter.Owner, SignUp: false };

    public FieldType Type { get; set; } = saved?.Type ?? FieldType.Text;
    public bool Required { get; set; } = saved?.Required ?? false;
    public bool Unique { get; set; } = saved?.Options?.Unique ?? false;
    public bool Multiple { get; set; } = saved?.Options?.Multiple ?? false;
    public string Min { get; set; } = saved?.Options?.Min?.ToString(CultureInfo.InvariantCulture) ?? "";
    public string Max { get; set; } = saved?.Options?.Max?.ToString(CultureInfo.InvariantCulture) ?? "";
    public string Pattern { get; set; } = saved?.Options?.Pattern ?? "";

    /// <summary>One on each line.</summary>
    public string Values { get; set; } = string.Join('\n', saved?.Options?.Values ?? []);

    /// <summary>Values are stored under the name, so a new name would be another field.</summary>
    public bool IsNew { get; init; } = saved is null;

    public bool IsImplicit { get; init; } = saved is { Implicit: true };

    public bool IsText => Type is FieldType.Text or FieldType.Email or FieldType.Url;

    public bool HasRange => IsText || Type is FieldType.Number;

    public bool CanBeUnique =>
        !IsImplicit && Type is not (FieldType.Bool or FieldType.Json) && !(Type is FieldType.Select && Multiple);

    /// <summary>The name under which the core reports this field's problems.</summary>
    public string ProblemKey => $"fields.{Name.Trim()}";

    private object Content =>
        new
        {
            Name,
            Label,
            Writer,
            SignUp,
            Type,
            Required,
            Unique,
            Multiple,
            Min,
            Max,
            Pattern,
            Values,
        };

    /// <summary>Leaves out the constraints that the chosen type does not show.</summary>
    public Result<FieldDefinition> ToDefinition()
    {
        if (HasRange && new[] { Min, Max }.Any(text => !string.IsNullOrWhiteSpace(text) && Number(text) is null))
            return Failures.Invalid(ProblemKey, "must have numbers as its limits");

        var options = new FieldOptions(
            HasRange ? Number(Min) : null,
            HasRange ? Number(Max) : null,
            IsText && Pattern.Length > 0 ? Pattern : null,
            CanBeUnique && Unique ? true : null,
            Type is FieldType.Select
                ?
                [
                    .. Values
                        .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                        .Distinct(),
                ]
                : null,
            Type is FieldType.Select && Multiple ? true : null
        );
        return new FieldDefinition(
            Name.Trim(),
            Type,
            Required,
            IsImplicit,
            options == new FieldOptions() ? null : options,
            Label,
            Writer,
            SignUp
        );
    }

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
