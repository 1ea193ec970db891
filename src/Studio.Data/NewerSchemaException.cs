namespace Studio.Data;

/// <summary>Serving a schema that this release does not know could lose data without any error.</summary>
public sealed class NewerSchemaException(string migration)
    : Exception($"it has the migration {migration}, which this release does not know");
