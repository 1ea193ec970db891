using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Studio.Web.Api.Routing;

/// <summary>A request or reply whose fields are in camel case. All others are in snake case.</summary>
internal interface ICamelCase;

/// <summary>JSON on the wire. A constructor parameter with no default value is a required field.</summary>
internal static class ApiJson
{
    public static readonly JsonSerializerOptions Options = Configure(
        new() { TypeInfoResolver = new DefaultJsonTypeInfoResolver() }
    );

    public static readonly JsonElement EmptyObject = JsonElement.Parse("{}");

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        options.PropertyNameCaseInsensitive = false;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.RespectRequiredConstructorParameters = true;
        // Replies are never set in HTML, and a URL must survive being copied from a terminal.
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower));
        options.TypeInfoResolver = options.TypeInfoResolver?.WithAddedModifier(ApplyCamelCase);
        return options;
    }

    /// <summary>JSON that is stored as text, for a reply. Most of it is empty.</summary>
    public static JsonElement FromStored(string json) => json == "{}" ? EmptyObject : JsonElement.Parse(json);

    public static Task WriteAsync<T>(HttpContext http, int status, T value)
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(value, Options);
        http.Response.StatusCode = status;
        http.Response.ContentType = "application/json; charset=utf-8";
        http.Response.ContentLength = body.Length;
        return http.Response.Body.WriteAsync(body).AsTask();
    }

    private static void ApplyCamelCase(JsonTypeInfo type)
    {
        foreach (var property in type.Type.IsAssignableTo(typeof(ICamelCase)) ? type.Properties : [])
        {
            if (property.AttributeProvider is MemberInfo member)
                property.Name = JsonNamingPolicy.CamelCase.ConvertName(member.Name);
        }
    }
}
