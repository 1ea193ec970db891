using System.Text.Json;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Platform.Traffic;

/// <summary>At most <paramref name="Max"/> matching requests from one client in each window.</summary>
public sealed record RateRule(string Label, int Max, int WindowMs)
{
    internal const string CredentialRoutes = "*:auth";

    internal bool Covers(string path, bool takesCredentials) =>
        Label switch
        {
            "*" => true,
            CredentialRoutes => takesCredentials,
            // Routing ignores case and a trailing slash, so a rule must too.
            [.., '/'] => path.StartsWith(Label, StringComparison.OrdinalIgnoreCase),
            _ => path.AsSpan().TrimEnd('/').Equals(Label, StringComparison.OrdinalIgnoreCase),
        };
}

public sealed class RateRulesSetting(string key, string label, string help)
    : Setting<IReadOnlyList<RateRule>>(key, label, help)
{
    private const int MaxRules = 50;
    private const int MaxWindowMs = 86_400_000;

    public override string DefaultText => Write([new(RateRule.CredentialRoutes, Max: 30, WindowMs: 10_000)]);
    public override string Accepts => "JSON";

    public override Result<string> Normalize(string text)
    {
        RateRule?[]? rules;
        try
        {
            rules = JsonSerializer.Deserialize<RateRule?[]>(text, JsonSerializerOptions.Web);
        }
        catch (JsonException)
        {
            rules = null;
        }

        if (rules is null or { Length: > MaxRules })
            return Refuse($"must be a JSON list of at most {MaxRules} rules, each {{label, max, windowMs}}");
        if (rules.Any(rule => rule is not { Label: "*" or RateRule.CredentialRoutes or ['/', ..] }))
            return Refuse("must label each rule with *, *:auth or a path");
        if (rules.Any(rule => rule is not { Max: > 0, WindowMs: >= 100 and <= MaxWindowMs }))
            return Refuse($"must give each rule a max of at least 1 and a windowMs from 100 to {MaxWindowMs}");
        return Write(rules.OfType<RateRule>().Distinct());
    }

    internal override IReadOnlyList<RateRule> Read(string text) =>
        JsonSerializer.Deserialize<RateRule[]>(text, JsonSerializerOptions.Web) ?? [];

    private static string Write(IEnumerable<RateRule> rules) =>
        JsonSerializer.Serialize(rules, JsonSerializerOptions.Web);
}
