namespace Studio.Auth.Accounts.Tokens;

/// <summary>The organization and environment that a session's tokens are for.</summary>
public sealed record OrganizationScope(
    long OrganizationId,
    EnvironmentView Environment,
    OrganizationRole Role,
    IReadOnlyList<string> Labels
);

public sealed record EnvironmentView(string Slug, string Name)
{
    internal static EnvironmentView Of(OrganizationEnvironment environment) => new(environment.Slug, environment.Name);
}
