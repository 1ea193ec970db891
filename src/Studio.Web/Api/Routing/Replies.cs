using System.Text.Json.Serialization;

namespace Studio.Web.Api.Routing;

/// <summary>
/// A type made to be sent. Handlers can return nothing else, so no entity or secret is serialised by accident.
/// </summary>
internal interface IReply;

internal sealed record OkReply(bool Ok) : IReply
{
    public static OkReply Of<T>(T _) => new(true);
}

internal sealed class NoContent : IReply, IResult
{
    public static NoContent Of<T>(T _) => new();

    public Task ExecuteAsync(HttpContext httpContext) => TypedResults.NoContent().ExecuteAsync(httpContext);
}

/// <summary>The envelope of the Collections and admin APIs.</summary>
internal sealed record DataReply<T>(T Data) : IReply;

internal sealed record PageReply<T>(
    IReadOnlyList<T> Data,
    int Page,
    [property: JsonPropertyName("perPage")] int PerPage,
    [property: JsonPropertyName("totalItems")] int TotalItems,
    [property: JsonPropertyName("totalPages")] int TotalPages
) : IReply;

internal record PageQuery
{
    public int? Page { get; init; }

    [JsonPropertyName("perPage")]
    public int? PerPage { get; init; }

    public PageRequest ToPage() => new(Page, PerPage);
}

internal static class Envelopes
{
    public static Task<Result<DataReply<TOut>>> ToData<T, TOut>(this Task<Result<T>> pending, Func<T, TOut> shape)
        where T : notnull => pending.Map(value => new DataReply<TOut>(shape(value)));

    /// <summary>What a deletion answers: <c>{"data": null}</c>.</summary>
    public static Task<Result<DataReply<string?>>> ToEmptyData(this Task<Result<Done>> pending) =>
        pending.ToData(string? (_) => null);

    public static Task<Result<PageReply<TOut>>> ToPage<T, TOut>(
        this Task<Result<Page<T>>> pending,
        Func<T, TOut> shape
    ) =>
        pending.Map(page => new PageReply<TOut>(
            [.. page.Items.Select(shape)],
            page.Number,
            page.Size,
            page.TotalItems,
            page.TotalPages
        ));
}
