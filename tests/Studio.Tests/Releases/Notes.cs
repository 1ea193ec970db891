namespace Studio.Tests.Releases;

/// <summary>What one feature's users and apps hold outside the server, by name.</summary>
internal sealed class Notes : Dictionary<string, string>;
