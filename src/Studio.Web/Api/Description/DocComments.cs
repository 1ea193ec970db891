using System.Collections.Concurrent;
using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Studio.Web.Api.Description;

/// <summary>The summaries of types and properties, from the XML file that the build puts beside each assembly.</summary>
internal static partial class DocComments
{
    private static readonly ConcurrentDictionary<Assembly, Dictionary<string, string>> Summaries = new();

    public static string? Of(Type type) => Find(type, $"T:{IdOf(type)}");

    public static string? Of(PropertyInfo? property) =>
        property?.DeclaringType is { } type ? Find(type, $"P:{IdOf(type)}.{property.Name}") : null;

    private static string? Find(Type type, string id) => Summaries.GetOrAdd(type.Assembly, Load).GetValueOrDefault(id);

    private static string? IdOf(Type type) =>
        (type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName?.Replace('+', '.');

    private static Dictionary<string, string> Load(Assembly assembly)
    {
        var summaries = new Dictionary<string, string>();
        var path = Path.Combine(AppContext.BaseDirectory, $"{assembly.GetName().Name}.xml");
        foreach (var summary in File.Exists(path) ? XDocument.Load(path).Descendants("summary") : [])
        {
            if (summary.Parent?.Attribute("name") is { } id)
                summaries[id.Value] = Spaces().Replace(string.Concat(summary.Nodes().Select(Markdown)), " ").Trim();
        }
        return summaries;
    }

    private static string Markdown(XNode node) =>
        node switch
        {
            XText text => text.Value,
            XElement { FirstAttribute.Value: var target, IsEmpty: true } => $"`{target.Split('.')[^1]}`",
            XElement code => $"`{code.Value}`",
            _ => "",
        };

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
