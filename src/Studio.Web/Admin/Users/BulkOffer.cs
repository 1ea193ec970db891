using Studio.Auth.Administration.Users;

namespace Studio.Web.Admin.Users;

/// <summary>How the bulk bar words an action.</summary>
/// <param name="Command">Gives the action with its object, from a count such as "2 users".</param>
/// <param name="Warning">Null for an action that needs no confirmation.</param>
internal sealed record BulkOffer(BulkAction Action, string Label, Func<string, string> Command, string? Warning)
{
    public static readonly BulkOffer[] Buttons =
    [
        new(
            BulkAction.SignOut,
            "Sign out",
            users => $"Sign out {users}",
            "Their sessions, API keys and unused links stop working at once. A guest has no way back in."
        ),
        new(BulkAction.Enable, "Enable", users => $"Enable {users}", null),
        new(
            BulkAction.Disable,
            "Disable",
            users => $"Disable {users}",
            "They are signed out at once and cannot sign in until you enable them."
        ),
        new(
            BulkAction.Delete,
            "Delete",
            users => $"Delete {users}",
            "The accounts are removed with everything stored for them, encrypted keys too. This cannot be undone."
        ),
    ];

    public static readonly BulkOffer[] InMenu =
    [
        new(
            BulkAction.SendVerification,
            "Resend verification",
            users => $"Email {users}",
            "Each user who is not verified gets an email with a link that verifies their email address."
        ),
        new(
            BulkAction.SendReset,
            "Send password reset",
            users => $"Email {users}",
            "Each user gets an email with a link to choose a password."
        ),
        new(
            BulkAction.Verify,
            "Mark as verified",
            users => $"Mark {users} as verified",
            "Their email addresses count as verified, though they have not followed a link."
        ),
        new(BulkAction.Unlock, "Unlock", users => $"Unlock {users}", null),
    ];

    public static BulkOffer AddRoles(IEnumerable<string> roles) =>
        new(
            BulkAction.AddRoles,
            "Add roles",
            users => $"Add roles to {users}",
            $"They get {Quoted(roles)} and keep their other roles. The change shows in their next token."
        );

    public static BulkOffer RemoveRoles(IEnumerable<string> roles) =>
        new(
            BulkAction.RemoveRoles,
            "Remove roles",
            users => $"Remove roles from {users}",
            $"They lose {Quoted(roles)} and keep their other roles. The change shows in their next token."
        );

    public bool IsDestructive => Action is BulkAction.Disable or BulkAction.Delete;

    public bool TakesAway => IsDestructive || Action is BulkAction.SignOut or BulkAction.RemoveRoles;

    public bool Suits(string collection) =>
        Action is not BulkAction.SendReset || collection != BuiltInCollections.VaultUsers;

    private static string Quoted(IEnumerable<string> roles) => string.Join(", ", roles.Select(role => $"“{role}”"));
}
