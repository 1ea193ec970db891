using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Organizations;

/// <summary>Times in this API are Unix seconds, and recovery codes are called backup codes.</summary>
internal static class OrganizationsApi
{
    public const int BackupCodeLength = 10;

    public static RouteGroup OrganizationsGroup(this RouteTable table, string prefix = "") =>
        table.Group(ApiFamily.Organizations, $"/v1{prefix}");

    public static string NameOf(FactorKind method) => method is FactorKind.RecoveryCode ? "backup_code" : method.Slug();

    public static List<string> NamesOf(IEnumerable<string> methods) =>
        [.. methods.Select(method => method is "recovery_code" ? "backup_code" : method)];

    public static Result<FactorKind> MethodNamed(string name, string field = "method") =>
        name switch
        {
            "backup_code" or "backup_codes" => FactorKind.RecoveryCode,
            _ => Enum.GetValues<FactorKind>().Where(kind => kind.Slug() == name).ToList() is [var kind]
                ? kind
                : Failures.Invalid(field, "must be one of: totp, webauthn, sms, email, backup_code"),
        };
}

internal sealed record SuccessReply(bool Success, string Message) : IReply
{
    public static Func<Done, SuccessReply> Saying(string message) => _ => new(true, message);
}

/// <summary>A reply that is a bare list.</summary>
internal sealed class ListReply<T>(IEnumerable<T> items) : List<T>(items), IReply;
