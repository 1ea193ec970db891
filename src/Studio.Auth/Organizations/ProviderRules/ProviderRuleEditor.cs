using System.Text.RegularExpressions;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Organizations.ProviderRules;

public enum RuleProvider
{
    Google,
    Github,
    Discord,
}

/// <param name="Group">
/// A Google Workspace domain, a GitHub <c>org</c> or <c>org/team</c>, or a Discord server's id.
/// </param>
/// <param name="Role">What the group's people become. Null grants no membership.</param>
/// <param name="Required">Every member must meet one of the organization's required rules.</param>
public sealed record NewProviderRule(
    RuleProvider Provider,
    string Group,
    OrganizationRole? Role = null,
    bool Required = false
);

public sealed record ProviderRuleView(Guid Id, string Provider, string Group, OrganizationRole? Role, bool Required)
{
    internal static ProviderRuleView Of(ProviderRule rule) =>
        new(rule.Id, rule.Provider, rule.Group, rule.Role, rule.IsRequired);
}

/// <summary>
/// Only Studio owners set rules. An organization's own admin could otherwise claim any domain's users.
/// </summary>
[Service]
public sealed partial class ProviderRuleEditor(Store store)
{
    private const int MaxRules = 100;

    public async Task<Result<List<ProviderRuleView>>> ListAsync(Caller admin, long organizationId)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        var rules = await store.ReadAsync(db =>
            db.ProviderRules.Where(rule => rule.OrganizationId == organizationId)
                .OrderBy(rule => rule.CreatedAt)
                .ToListAsync()
        );
        return rules.ConvertAll(ProviderRuleView.Of);
    }

    public async Task<Result<ProviderRuleView>> AddAsync(Caller admin, long organizationId, NewProviderRule rule)
    {
        var group = rule.Group.Trim().ToLowerInvariant();
        return admin.Lacks(Permission.Configure)
            ?? Problem(rule, group)
            ?? await store.WriteAsync<ProviderRuleView>(admin.Actor, async transaction =>
            {
                if (await transaction.LockOrganizationAsync(organizationId) is not { } organization)
                    return OrganizationFailures.OrganizationNotFound;
                if (
                    await transaction.Db.ProviderRules.CountAsync(row => row.OrganizationId == organizationId)
                    >= MaxRules
                )
                {
                    return Failures.LimitReached;
                }

                var added = ProviderRuleView.Of(
                    transaction
                        .Db.Add(
                            new ProviderRule
                            {
                                Id = Guid.CreateVersion7(transaction.Now),
                                OrganizationId = organizationId,
                                Provider = rule.Provider.Slug(),
                                Group = group,
                                Role = rule.Role,
                                IsRequired = rule.Required,
                                CreatedAt = transaction.Now,
                            }
                        )
                        .Entity
                );
                transaction.Audit(ProviderRuleAuditActions.ProviderRuleAdded, organization.AsTarget(), added);
                return added;
            });
    }

    public async Task<Result<Done>> RemoveAsync(Caller admin, long organizationId, Guid id) =>
        admin.Lacks(Permission.Configure) ?? await store.WriteAsync<Done>(admin.Actor, async transaction =>
        {
            if (
                await transaction.LockOrganizationAsync(organizationId) is not { } organization
                || await transaction.Db.ProviderRules.SingleOrDefaultAsync(row =>
                    row.Id == id && row.OrganizationId == organizationId
                )
                    is not { } rule
            )
            {
                return ProviderRuleFailures.ProviderRuleNotFound;
            }

            transaction.Db.Remove(rule);
            transaction.Audit(
                ProviderRuleAuditActions.ProviderRuleRemoved,
                organization.AsTarget(),
                ProviderRuleView.Of(rule)
            );
            return Done.Value;
        });

    private static Failure? Problem(NewProviderRule rule, string group) =>
        rule switch
        {
            { Provider: RuleProvider.Google } when !Domain().IsMatch(group) => Failures.Invalid(
                "group",
                "must be a domain such as example.com"
            ),
            { Provider: RuleProvider.Github } when !OrganizationOrTeam().IsMatch(group) => Failures.Invalid(
                "group",
                "must be an organization, or organization/team-slug"
            ),
            { Provider: RuleProvider.Discord } when !ServerId().IsMatch(group) => Failures.Invalid(
                "group",
                "must be a server's numeric id"
            ),
            { Role: null, Required: false } => Failures.Invalid("role", "is needed unless the rule is required"),
            _ => null,
        };

    [GeneratedRegex(@"^(?=.{4,253}\z)([a-z0-9-]+\.)+[a-z0-9-]+\z")]
    private static partial Regex Domain();

    [GeneratedRegex(@"^[a-z0-9_-]{1,100}(/[a-z0-9_.-]{1,255})?\z")]
    private static partial Regex OrganizationOrTeam();

    [GeneratedRegex(@"^[0-9]{1,20}\z")]
    private static partial Regex ServerId();
}
