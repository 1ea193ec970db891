using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http;
using Studio.Web.Api.Description;
using Studio.Web.Api.Routing;

namespace Studio.Tests.Releases;

/// <summary>Lists each route with its status, and its fields as they are spelt on the wire.</summary>
internal static class RouteSurface
{
    public static void AddTo(Surface surface, RouteTable table)
    {
        var schemas = JsonNode.Parse(ApiDocument.Write(table.Routes, "/"))?["components"]?["schemas"]?.AsObject() ?? [];
        foreach (var (schema, _) in schemas)
            surface.Add($"schema {schema}", []);

        foreach (var route in table.Routes)
        {
            var name = $"{route.Api.Name} {route.Method} {Surface.Unnamed(route.Path)}";
            surface.Add($"{route.Api.Name} error", FieldsOf(route.Api.ErrorType));
            surface.Add($"{name} answers {route.Status}", FieldsOf(route.ReplyType));
            surface.Add($"operation {RouteOperations.IdOf(route)}", []);
            if (route.AnswersHead)
                surface.Add($"{name} answers HEAD", []);
            if (FieldsOf(route.InputType).Concat(route.Parameters).ToList() is [_, ..] taken)
                surface.Add($"{name} takes", taken);
            if (
                route.InputType is { } input
                && InputBinder.FieldsOf(input).Where(field => !field.IsRequired).ToList() is [_, ..] optional
            )
            {
                surface.Add($"{name} can do without", optional.Select(field => field.Name));
            }
        }
    }

    private static IEnumerable<string> FieldsOf(Type? type) =>
        type is null || type.IsAssignableTo(typeof(IResult)) ? [] : Below("", type, enclosing: []);

    /// <summary>The dotted path of each field, and each value of an enum after an equals sign.</summary>
    private static IEnumerable<string> Below(string path, Type declared, Type[] enclosing)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (enclosing.Contains(type))
            return [];
        if (type.IsEnum)
        {
            return Enum.GetValues(type)
                .Cast<object>()
                .Select(value => $"{path}={JsonSerializer.SerializeToElement(value, ApiJson.Options)}");
        }

        var info = ApiJson.Options.GetTypeInfo(type);
        if (info is { Kind: JsonTypeInfoKind.Enumerable or JsonTypeInfoKind.Dictionary, ElementType: { } element })
            return Below(path, element, enclosing);

        var own = InputBinder
            .FieldsOf(type)
            .SelectMany(field =>
            {
                var inner = path.Length == 0 ? field.Name : $"{path}.{field.Name}";
                return Below(inner, field.PropertyType, [.. enclosing, type]).Prepend(inner);
            });
        var shapes = info.PolymorphismOptions?.DerivedTypes ?? [];
        return own.Concat(shapes.SelectMany(shape => Below(path, shape.DerivedType, [.. enclosing, type])));
    }
}
