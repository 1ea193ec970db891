using System.Globalization;

namespace Studio.Web.Admin.Wording;

internal sealed record TimeUnit(string Name, TimeSpan Length);

/// <summary>Lengths of time as people say them.</summary>
internal static class Durations
{
    /// <summary>Longest first.</summary>
    public static readonly IReadOnlyList<TimeUnit> Units =
    [
        new("day", TimeSpan.FromDays(1)),
        new("hour", TimeSpan.FromHours(1)),
        new("minute", TimeSpan.FromMinutes(1)),
        new("second", TimeSpan.FromSeconds(1)),
    ];

    /// <summary>The longest unit that measures the duration exactly, or else seconds.</summary>
    public static TimeUnit UnitOf(TimeSpan duration) =>
        Units.FirstOrDefault(unit => duration >= unit.Length && duration.Ticks % unit.Length.Ticks == 0) ?? Units[^1];

    public static string InWords(this TimeSpan duration)
    {
        var unit = UnitOf(duration);
        return Count(duration / unit.Length, unit.Name);
    }

    public static string RelativeTo(this DateTime time, DateTime now)
    {
        var distance = (time - now).Duration();
        if (distance < TimeSpan.FromMinutes(1))
            return time > now ? "in under a minute" : "just now";

        var unit = Units.First(unit => distance >= unit.Length);
        if (distance > TimeSpan.FromDays(60))
            return time.ToString("d MMM yyyy", CultureInfo.InvariantCulture);
        var amount = Count(Math.Round(distance / unit.Length), unit.Name);
        return time > now ? $"in {amount}" : $"{amount} ago";
    }

    private static string Count(double amount, string unit) =>
        string.Create(CultureInfo.InvariantCulture, $"{amount:#,0.###} {unit}{(amount == 1 ? "" : "s")}");
}
