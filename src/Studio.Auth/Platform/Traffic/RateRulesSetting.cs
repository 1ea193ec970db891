using System.Text.Json;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Platform.Traffic;

public sealed class RateRulesSetting(string key, string label, string help)
    : Setting<IReadOnlyList<RateRule>>(key, label, help)
{
    public const int MaxRules = 50;

    public override string DefaultText => Write([new(RateRule.CredentialRoutes, Max: 30, WindowMs: 10_000)]);
    public override string Accepts =>
        "a JSON list of {label, max, windowMs}. The label is a path, * (every API route) "
        + "or *:auth (routes that take a credential or send an email)";

    public static IReadOnlyList<RateRule> Parse(string text) =>
        JsonSerializer.Deserialize<RateRule[]>(text, JsonSerializerOptions.Web) ?? [];

    public static string Write(IEnumerable<RateRule> rules) =>
        JsonSerializer.Serialize(rules, JsonSerializerOptions.Web);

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
        if (rules.Any(rule => rule?.HasValidLabel() is not true))
            return Refuse("must label each rule with *, *:auth or a path");

        var distinct = rules.OfType<RateRule>().Distinct().ToList();
        return distinct.All(rule => rule.HasValidMax() && rule.HasValidWindow())
            ? Write(distinct)
            : Refuse(
                "must give each rule a max of at least 1 "
                    + $"and a windowMs from {RateRule.MinWindowMs} to {RateRule.MaxWindowMs}"
            );
    }

    internal override IReadOnlyList<RateRule> Read(string text) => Parse(text);
}
