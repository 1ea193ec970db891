using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.OpenApi;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Description;

internal enum Direction
{
    Request,
    Reply,
}

/// <summary>
/// Turns the serializer's contracts into named schemas. The framework's exporter knows only what reading a type
/// requires, whereas a reply has every field that the server always writes.
/// </summary>
internal sealed class TypeSchemas(OpenApiDocument document)
{
    private readonly Dictionary<string, Type> named = [];

    public static OpenApiSchema Text => new() { Type = JsonSchemaType.String };

    // Generators read an object that lists nothing as one that can hold nothing.
    private static OpenApiSchema OpenObject => new() { Type = JsonSchemaType.Object, AdditionalProperties = Anything };

    private static OpenApiSchema Anything => new();

    public IOpenApiSchema AnyOf(IEnumerable<Type> types, Direction direction)
    {
        var choices = types.Distinct().Select(type => Of(type, direction)).ToList();
        return choices is [var only] ? only : new OpenApiSchema { AnyOf = choices };
    }

    public IOpenApiSchema Of(Type declared, Direction direction)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (type.IsEnum)
            return Named(type, direction, () => Choice(type));

        var info = ApiJson.Options.GetTypeInfo(type);
        return info switch
        {
            { PolymorphismOptions.DerivedTypes: var shapes } => Named(type, direction, () =>
                AnyOf(shapes.Select(shape => shape.DerivedType), direction)
            ),
            { Kind: JsonTypeInfoKind.Object } => Named(type, direction, () => Fields(info, direction)),
            { Kind: JsonTypeInfoKind.Enumerable, ElementType: { } item } => new OpenApiSchema
            {
                Type = JsonSchemaType.Array,
                Items = Of(item, direction),
            },
            { Kind: JsonTypeInfoKind.Dictionary, ElementType: { } item } => new OpenApiSchema
            {
                Type = JsonSchemaType.Object,
                AdditionalProperties = Of(item, direction),
            },
            _ => Value(type),
        };
    }

    private OpenApiSchemaReference Named(Type type, Direction direction, Func<IOpenApiSchema> describe)
    {
        var name = SchemaNames.Of(type, direction);
        if (named.TryAdd(name, type))
        {
            document.AddComponent(name, describe());
        }
        else if (named[name] != type)
        {
            throw new InvalidOperationException(
                $"{type} and {named[name]} are both described as {name}. Rename the newer."
            );
        }
        return new(name, document);
    }

    private OpenApiSchema Fields(JsonTypeInfo info, Direction direction)
    {
        var isReply = direction is Direction.Reply;
        var fields = InputBinder
            .FieldsOf(info.Type)
            .Where(field =>
                isReply ? field.Get is not null : field.Set is not null || field.AssociatedParameter is not null
            )
            .ToList();
        var required = fields.Where(field => isReply ? field.ShouldSerialize is null : field.IsRequired);
        return new()
        {
            Type = JsonSchemaType.Object,
            Description = DocComments.Of(info.Type),
            Properties = fields.ToDictionary(field => field.Name, field => Field(field, info.Type, direction)),
            Required = required.Select(field => field.Name).ToHashSet(),
            AdditionalProperties = info.Properties.Any(field => field.IsExtensionData) ? Anything : null,
        };
    }

    private IOpenApiSchema Field(JsonPropertyInfo field, Type shape, Direction direction)
    {
        var schema = direction is Direction.Reply ? Written(field) : Read(field);
        schema.Description = DocComments.Of(field.AttributeProvider as PropertyInfo, shape);
        return schema;
    }

    private IOpenApiSchema Read(JsonPropertyInfo field)
    {
        var schema = Of(field.PropertyType, Direction.Request);
        return !field.IsRequired && InputBinder.AllowsNull(field) ? OrNull(schema) : schema;
    }

    private IOpenApiSchema Written(JsonPropertyInfo field)
    {
        var type = Nullable.GetUnderlyingType(field.PropertyType) ?? field.PropertyType;
        // Stored or foreign JSON that a reply passes on as a field is always an object.
        var schema = type == typeof(JsonElement) ? OpenObject : Of(type, Direction.Reply);
        // A field that is written on a condition is left out, never null.
        return field is { IsGetNullable: true, ShouldSerialize: null } && !IsPayload(field) ? OrNull(schema) : schema;
    }

    // Reflection calls every type argument nullable, but only the text in a deletion's envelope is.
    private static bool IsPayload(JsonPropertyInfo field) =>
        field.PropertyType != typeof(string)
        && field is { DeclaringType.IsGenericType: true, AttributeProvider: PropertyInfo member }
        && field.DeclaringType.GetGenericTypeDefinition().GetProperty(member.Name)?.PropertyType.IsGenericParameter
            is true;

    private static OpenApiSchema OrNull(IOpenApiSchema schema)
    {
        if (schema is not OpenApiSchema inline)
            return new OpenApiSchema { AnyOf = [schema, new OpenApiSchema { Type = JsonSchemaType.Null }] };

        inline.Type |= JsonSchemaType.Null;
        return inline;
    }

    private static OpenApiSchema Choice(Type type) =>
        new()
        {
            Type = JsonSchemaType.String,
            Description = DocComments.Of(type),
            Enum = [.. Enum.GetValues(type).Cast<Enum>().Select(choice => (JsonNode)choice.Slug())],
        };

    private static OpenApiSchema Value(Type type) =>
        Type.GetTypeCode(type) switch
        {
            TypeCode.String => Text,
            TypeCode.Boolean => new() { Type = JsonSchemaType.Boolean },
            TypeCode.Int32 => new() { Type = JsonSchemaType.Integer, Format = "int32" },
            TypeCode.Int64 => new() { Type = JsonSchemaType.Integer, Format = "int64" },
            TypeCode.Double => new() { Type = JsonSchemaType.Number, Format = "double" },
            TypeCode.DateTime => new() { Type = JsonSchemaType.String, Format = "date-time" },
            _ when type == typeof(Guid) => new() { Type = JsonSchemaType.String, Format = "uuid" },
            _ when type == typeof(DateOnly) => new() { Type = JsonSchemaType.String, Format = "date" },
            _ when type == typeof(JsonObject) || type == typeof(object) => OpenObject,
            _ when type == typeof(JsonElement) || type == typeof(JsonNode) => Anything,
            _ => throw new InvalidOperationException($"The API description has no schema for {type}."),
        };
}
