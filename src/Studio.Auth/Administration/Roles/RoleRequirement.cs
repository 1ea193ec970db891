using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Roles;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.Roles;

/// <summary>What a rename or deletion means for the setting that requires a second factor for roles.</summary>
/// <param name="newName">Null for a deletion.</param>
internal sealed class RoleRequirement(SettingsSnapshot settings, string name, string? newName)
{
    private readonly IReadOnlyList<string> required = settings.Get(RequiredFactorSettings.Roles);

    public bool NamesRole => required.Contains(name);

    public bool NamesNewRole => newName is not null && required.Contains(newName);

    /// <summary>A pinned setting cannot follow. A rename is safe all the same once it has the new name too.</summary>
    public Failure? Refusal =>
        NamesRole && !NamesNewRole && settings.PinOf(RequiredFactorSettings.Roles) is { } pin
            ? RoleFailures.RolePinned with
            {
                Message =
                    $"The environment variable {pin.Variable} requires a second factor for this role. "
                    + (newName is null ? "Take the role out of it" : "Add the new name to it")
                    + " and restart the server first.",
            }
            : null;

    /// <summary>The change to save while some members have the old name and some the new.</summary>
    public Dictionary<string, string?> Meanwhile => ChangeTo(newName is null ? required : required.Union([newName]));

    /// <summary>The change to save when nobody has the old name any more.</summary>
    public Dictionary<string, string?> Afterwards => ChangeTo(RoleMembers.Replace(required, name, newName));

    private Dictionary<string, string?> ChangeTo(IEnumerable<string> roles) =>
        NamesRole && settings.PinOf(RequiredFactorSettings.Roles) is null
            ? new() { [RequiredFactorSettings.Roles.Key] = string.Join(',', roles) }
            : [];
}
