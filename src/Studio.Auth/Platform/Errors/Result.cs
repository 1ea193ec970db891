using System.Diagnostics.CodeAnalysis;

namespace Studio.Auth.Platform.Errors;

/// <summary>A value or an expected failure. Either converts to it, so a use case just returns what it has.</summary>
public sealed class Result<T>
    where T : notnull
{
    private Result(T? value, Failure? failure)
    {
        Value = value;
        Failure = failure;
    }

    public T? Value { get; }
    public Failure? Failure { get; }

    [MemberNotNullWhen(true, nameof(Failure))]
    [MemberNotNullWhen(false, nameof(Value))]
    public bool Failed => Failure is not null;

    public static implicit operator Result<T>(T value) => new(value, null);

    public static implicit operator Result<T>(Failure failure) => new(default, failure);

    public Result<TOut> Map<TOut>(Func<T, TOut> shape)
        where TOut : notnull => Failed ? Failure : shape(Value);
}

public static class PendingResults
{
    public static async Task<Result<TOut>> Map<T, TOut>(this Task<Result<T>> pending, Func<T, TOut> shape)
        where T : notnull
        where TOut : notnull => (await pending).Map(shape);
}

/// <summary>The value of a use case that has nothing to return.</summary>
public sealed class Done
{
    public static readonly Done Value = new();

    private Done() { }
}
