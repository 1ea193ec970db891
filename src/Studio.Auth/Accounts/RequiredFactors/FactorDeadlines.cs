using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Accounts.RequiredFactors;

/// <summary>Lets pages and apps warn a user before their grace period ends.</summary>
[Service]
public sealed class FactorDeadlines(LiveSettings settings, TimeProvider clock)
{
    /// <summary>Null unless the server requires a second factor of the account.</summary>
    public DateTime? Of(AccountView account) => settings.Current.GraceEndOf(account, clock.Now());
}
