namespace Studio.Data;

/// <summary>A write waited too long for its turn at SQLite's one writer.</summary>
public sealed class DatabaseBusyException() : Exception("The database has been busy for too long.");
