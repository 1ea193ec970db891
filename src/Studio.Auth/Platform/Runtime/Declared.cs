using System.Reflection;

namespace Studio.Auth.Platform.Runtime;

/// <summary>Finds what the features declare, so that a catalogue can list it without naming any of them.</summary>
internal static class Declared
{
    /// <summary>The values of the public static fields of this type, in the core's public classes.</summary>
    public static IEnumerable<T> All<T>() =>
        typeof(Declared)
            .Assembly.GetExportedTypes()
            .SelectMany(type => type.GetFields(BindingFlags.Public | BindingFlags.Static))
            .Where(field => field.FieldType.IsAssignableTo(typeof(T)))
            .Select(field => field.GetValue(null))
            .OfType<T>();
}
