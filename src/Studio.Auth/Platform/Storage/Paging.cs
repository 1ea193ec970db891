namespace Studio.Auth.Platform.Storage;

/// <summary>Which page to read. Numbers out of range are brought into it.</summary>
public sealed record PageRequest
{
    public const int DefaultSize = 30;
    public const int MaxSize = 500;

    public PageRequest(int? number = null, int? size = null)
    {
        Size = Math.Clamp(size ?? DefaultSize, 1, MaxSize);
        Number = Math.Clamp(number ?? 1, 1, int.MaxValue / MaxSize);
    }

    public int Number { get; }
    public int Size { get; }
}

public sealed record Page<T>(IReadOnlyList<T> Items, int Number, int Size, int TotalItems)
{
    public int TotalPages => (TotalItems + Size - 1) / Size;

    public Page<TOut> Map<TOut>(Func<T, TOut> shape) => new([.. Items.Select(shape)], Number, Size, TotalItems);
}

internal static class Paging
{
    public static async Task<Page<T>> ToPageAsync<T>(this IQueryable<T> ordered, PageRequest page) =>
        new(
            await ordered.Skip((page.Number - 1) * page.Size).Take(page.Size).ToListAsync(),
            page.Number,
            page.Size,
            await ordered.CountAsync()
        );
}
