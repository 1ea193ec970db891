using System.Globalization;
using Studio.Auth.Administration.Roles;

namespace Studio.Web.Admin.Roles;

internal static class RoleWording
{
    public static string Users(int count) =>
        count == 1 ? "1 user" : string.Create(CultureInfo.InvariantCulture, $"{count:N0} users");

    /// <param name="newName">Null for a deletion.</param>
    public static string Members(RolePreview preview, string? newName)
    {
        var members = preview.Role.Members;
        if (members == 0)
            return "Nobody has this role.";

        var others = members - preview.Emails.Count;
        var more = others > 0 ? string.Create(CultureInfo.InvariantCulture, $" and {others:N0} more") : "";
        var effect = newName is null ? $"{Users(members)} will lose this role" : $"This changes {Users(members)}";
        return $"{effect}: {string.Join(", ", preview.Emails)}{more}.";
    }

    /// <param name="newName">Null for a deletion.</param>
    public static string? SecondFactor(RolePreview preview, string? newName) =>
        (preview.RequiresSecondFactor, preview.NewNameRequiresSecondFactor) switch
        {
            (true, _) when newName is null =>
                "This role requires a second factor. Its members will no longer need one because of it.",
            (true, false) when preview.MergesInto is { Members: > 0 } other =>
                $"This role requires a second factor, so the {Users(other.Members)} in {newName} will need one too.",
            (true, _) => "This role requires a second factor, and still will under its new name.",
            (false, true) => $"The role {newName} requires a second factor, so these users will need one too.",
            _ => null,
        };
}
