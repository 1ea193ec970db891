namespace Studio.Auth.Platform.Runtime;

/// <summary>
/// Registers the class as a singleton, under its own type and under each of this project's interfaces it has.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ServiceAttribute : Attribute;
