namespace Studio.Auth.Platform.Storage;

public static class Clock
{
    /// <summary>UTC in whole milliseconds, which both databases store exactly.</summary>
    public static DateTime Now(this TimeProvider clock) =>
        FromUnixMilliseconds(clock.GetUtcNow().ToUnixTimeMilliseconds());

    public static long ToUnixSeconds(this DateTime time) => new DateTimeOffset(time).ToUnixTimeSeconds();

    public static long ToUnixMilliseconds(this DateTime time) => new DateTimeOffset(time).ToUnixTimeMilliseconds();

    public static DateTime FromUnixMilliseconds(long milliseconds) =>
        DateTimeOffset.FromUnixTimeMilliseconds(milliseconds).UtcDateTime;
}
