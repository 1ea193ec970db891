namespace Studio.Bench;

internal static class Report
{
    public static bool AllHeld { get; private set; } = true;

    public static void AtLeast(string what, double value, double target) =>
        Line(what, $"{value:N2}×", $"at least {target}×", value >= target);

    public static void AtMost(string what, double value, double target, string unit = "×") =>
        Line(what, unit is "×" ? $"{value:N2}×" : $"{value:N0}{unit}", $"at most {target}{unit}", value <= target);

    private static void Line(string what, string value, string target, bool holds)
    {
        AllHeld &= holds;
        Console.WriteLine($"{(holds ? "holds " : "MISSED")}  {what}: {value} (target: {target})");
    }
}
