using System.Collections.Concurrent;
using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Description;

/// <summary>The summaries of types and properties, from the XML file that the build puts beside each assembly.</summary>
internal static partial class DocComments
{
    private static readonly ConcurrentDictionary<Assembly, Dictionary<string, XElement>> Summaries = new();

    public static string? Of(Type type) => Describe(Find(type, $"T:{IdOf(type)}"), type);

    /// <param name="shape">The type being described, which may have inherited the property.</param>
    public static string? Of(PropertyInfo? property, Type shape) =>
        property?.DeclaringType is { } type ? Describe(Find(type, $"P:{IdOf(type)}.{property.Name}"), shape) : null;

    private static XElement? Find(Type type, string id) =>
        Summaries.GetOrAdd(type.Assembly, Load).GetValueOrDefault(id);

    private static string? IdOf(Type type) =>
        (type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName?.Replace('+', '.');

    private static Dictionary<string, XElement> Load(Assembly assembly)
    {
        var summaries = new Dictionary<string, XElement>();
        var path = Path.Combine(AppContext.BaseDirectory, $"{assembly.GetName().Name}.xml");
        foreach (var summary in File.Exists(path) ? XDocument.Load(path).Descendants("summary") : [])
        {
            if (summary.Parent?.Attribute("name") is { } id)
                summaries[id.Value] = summary;
        }
        return summaries;
    }

    private static string? Describe(XElement? summary, Type shape) =>
        summary is null
            ? null
            : Spaces().Replace(string.Concat(summary.Nodes().Select(node => Markdown(node, shape))), " ").Trim();

    private static string Markdown(XNode node, Type shape) =>
        node switch
        {
            XText text => text.Value,
            XElement { FirstAttribute.Value: var target, IsEmpty: true } =>
                $"`{JsonName(target.Split('.')[^1], shape)}`",
            XElement code => $"`{code.Value}`",
            _ => "",
        };

    /// <summary>A comment refers to a field or a choice by its name in C#, which the reader never sees.</summary>
    private static string JsonName(string member, Type shape)
    {
        if (shape.IsEnum)
            return Enum.TryParse(shape, member, out var choice) ? ((Enum)choice).Slug() : member;

        var fields = InputBinder.FieldsOf(shape);
        return fields.FirstOrDefault(field => (field.AttributeProvider as PropertyInfo)?.Name == member)?.Name
            ?? member;
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
