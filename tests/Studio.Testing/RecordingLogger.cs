using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Studio.Testing;

internal sealed class RecordingLogger(ConcurrentQueue<string> lines) : ILoggerProvider, ILogger
{
    public static bool IsError(string line) =>
        line.StartsWith($"{LogLevel.Error}:", StringComparison.Ordinal)
        || line.StartsWith($"{LogLevel.Critical}:", StringComparison.Ordinal);

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    ) => lines.Enqueue($"{logLevel}: {formatter(state, exception)} {exception}");

    public void Dispose() { }
}
