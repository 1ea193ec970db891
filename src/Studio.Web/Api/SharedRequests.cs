using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Studio.Auth.Accounts;

namespace Studio.Web.Api;

internal sealed record CredentialsRequest(string Email, string Password);

/// <summary>A request whose other keys are <c>name</c> and the collection's custom fields. They may also come inside <c>data</c>.</summary>
internal abstract record RequestWithFields
{
    public JsonObject? Data { get; init; }

    [JsonExtensionData]
    public JsonObject? OtherKeys { get; init; }

    public JsonObject ToFields() => CustomFields.Combine(Data, OtherKeys);
}

internal sealed record RegisterRequest(string Email, string Password) : RequestWithFields
{
    public RegistrationForm ToForm(string collection) => new(collection, Email, Password, ToFields());
}

internal static class CustomFields
{
    public static JsonObject Combine(JsonObject? nested, JsonObject? flat)
    {
        var fields = new JsonObject();
        foreach (var (key, value) in (nested ?? []).Concat(flat ?? []))
            fields[key] = value?.DeepClone();
        return fields;
    }
}
