using System.Globalization;
using Studio.Auth.Platform.Traffic;

namespace Studio.Web.Admin.Settings;

/// <summary>One rate limit rule as it is typed.</summary>
internal sealed class RateRuleDraft(RateRule rule)
{
    public const string OnePath = "path";

    public static readonly string[] Scopes = [RateRule.CredentialRoutes, RateRule.EveryRoute, OnePath];

    public string Scope { get; set; } =
        rule.Label is RateRule.CredentialRoutes or RateRule.EveryRoute ? rule.Label : OnePath;
    public string Path { get; set; } = rule.Label.StartsWith('/') ? rule.Label : "";
    public string Max { get; set; } = rule.Max.ToString(CultureInfo.InvariantCulture);
    public string Seconds { get; set; } = (rule.WindowMs / 1000m).ToString(CultureInfo.InvariantCulture);

    public string? PathProblem => ToRule().HasValidLabel() ? null : "must start with /";

    public string? MaxProblem => ToRule().HasValidMax() ? null : "must be a whole number, 1 or more";

    public string? SecondsProblem =>
        ToRule().HasValidWindow()
            ? null
            : string.Create(
                CultureInfo.InvariantCulture,
                $"must be from {RateRule.MinWindowMs / 1000m} to {RateRule.MaxWindowMs / 1000m:N0}"
            );

    private string Label
    {
        get
        {
            if (Scope != OnePath)
                return Scope;

            var path = Path.Trim();
            return path.StartsWith('/') ? path : "";
        }
    }

    private int WindowMs
    {
        get
        {
            var isNumber = decimal.TryParse(
                Seconds.Trim(),
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out var seconds
            );
            return isNumber && seconds <= int.MaxValue / 1000 ? (int)Math.Round(seconds * 1000) : 0;
        }
    }

    /// <summary>What cannot be read becomes empty or zero, which the setting refuses.</summary>
    public RateRule ToRule() =>
        new(Label, int.TryParse(Max, CultureInfo.InvariantCulture, out var max) ? max : 0, WindowMs);
}
