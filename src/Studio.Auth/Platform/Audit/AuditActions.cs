using System.Reflection;

namespace Studio.Auth.Platform.Audit;

/// <summary>A kind of audit event. The code is stored; the label is for people.</summary>
public sealed record AuditAction(string Code, string Label);

public static partial class AuditActions
{
    public static readonly AuditAction AccountRegistered = new("account.registered", "Signed up");
    public static readonly AuditAction AccountCreated = new("account.created", "Account created");
    public static readonly AuditAction AccountUpdated = new("account.updated", "Account changed");
    public static readonly AuditAction AccountDisabled = new("account.disabled", "Account disabled");
    public static readonly AuditAction AccountEnabled = new("account.enabled", "Account enabled");
    public static readonly AuditAction AccountDeleted = new("account.deleted", "Account deleted");
    public static readonly AuditAction AccountLocked = new("account.locked", "Locked out");
    public static readonly AuditAction AccountUnlocked = new("account.unlocked", "Unlocked");
    public static readonly AuditAction PasswordChanged = new("password.changed", "Password changed");

    public static readonly AuditAction SignedIn = new("sign_in.succeeded", "Signed in");
    public static readonly AuditAction SignInChallenged = new("sign_in.challenged", "Asked for a second factor");
    public static readonly AuditAction SignInFailed = new("sign_in.failed", "Sign-in failed");
    public static readonly AuditAction SignedOut = new("session.signed_out", "Signed out");
    public static readonly AuditAction SignedOutEverywhere = new(
        "session.signed_out_everywhere",
        "Signed out everywhere"
    );
    public static readonly AuditAction SessionRevoked = new("session.revoked", "Session revoked");
    public static readonly AuditAction RefreshTokenReused = new(
        "session.refresh_token_reused",
        "Old refresh token used; session ended"
    );

    public static readonly AuditAction SetupCompleted = new("admin.setup_completed", "First admin created");
    public static readonly AuditAction LogExported = new("admin.log_exported", "Log exported");
    public static readonly AuditAction CollectionCreated = new("collection.created", "Collection created");
    public static readonly AuditAction CollectionUpdated = new("collection.updated", "Collection changed");
    public static readonly AuditAction CollectionDeleted = new("collection.deleted", "Collection deleted");
    public static readonly AuditAction SettingsChanged = new("settings.changed", "Settings changed");
    public static readonly AuditAction PinnedSettingsChanged = new(
        "settings.pinned_changed",
        "Pinned settings changed"
    );
    public static readonly AuditAction JwtSecretChanged = new(
        "keys.jwt_secret_changed",
        "JWT secret changed; everyone signed out"
    );

    private static readonly Lazy<Dictionary<string, string>> Labels = new(() =>
        All.ToDictionary(action => action.Code, action => action.Label)
    );

    public static IEnumerable<AuditAction> All =>
        typeof(AuditActions)
            .GetFields(BindingFlags.Public | BindingFlags.Static)
            .Select(member => member.GetValue(null))
            .OfType<AuditAction>();

    /// <summary>A code that this release does not know stands for itself.</summary>
    public static string LabelOf(string code) => Labels.Value.GetValueOrDefault(code, code);
}
