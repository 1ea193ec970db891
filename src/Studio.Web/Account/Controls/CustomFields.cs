using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Collections;
using Studio.Web.Admin.Users;

namespace Studio.Web.Account.Controls;

/// <summary>A collection's own fields in a form.</summary>
internal static class CustomFields
{
    // The prefix keeps them apart from the form's other fields, whatever an admin has called them.
    public static string InputName(FieldDefinition field) => $"custom.{field.Name}";

    public static string Label(FieldDefinition field) =>
        field.Label ?? char.ToUpperInvariant(field.Name[0]) + field.Name[1..].Replace('_', ' ');

    public static Result<JsonObject> Read(HostedPageContext context, IEnumerable<FieldDefinition> fields)
    {
        var values = new JsonObject();
        foreach (var field in fields)
        {
            var name = InputName(field);
            if (field.Type is FieldType.Bool)
                values[field.Name] = context.Form.ContainsKey(name);
            else if (field is { Type: FieldType.Select, Options.Multiple: true })
                values[field.Name] = new JsonArray([.. context.Form[name].Select(choice => JsonValue.Create(choice))]);
            else if (FieldText.TryRead(field, context.Posted(name), out var value))
                values[field.Name] = value;
            else
                return Failures.Invalid(field.Name, FieldText.NotJson);
        }
        return values;
    }
}
