using Studio.Auth.Accounts.Callers;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Messaging.Sms;
using Studio.Auth.Platform.Settings;
using Studio.Auth.SignIn.ByMail;
using Studio.Data;

namespace Studio.Auth.Administration.SettingsEditing;

/// <summary>The ways of signing in that one set of settings leaves open.</summary>
internal sealed record EnabledMethods(
    SettingsSnapshot Settings,
    bool Mail,
    bool Sms,
    IReadOnlyList<ProviderSetup> Providers
)
{
    public bool Link => Mail && Settings.Get(MailSignInSettings.MagicLink);

    public bool Code => Mail && Settings.Get(MailSignInSettings.EmailCode);

    public bool Verification => Settings.Get(AccessSettings.RequireVerification);

    public bool Password => Settings.Get(PasswordSettings.Enabled);

    public bool ZeroKnowledge => Password && Settings.Get(ZeroKnowledgeSettings.Api);

    private bool Passkeys => Settings.Get(PasskeySettings.SignIn);

    /// <param name="hasInbox">
    /// The Studio's inbox counts where it has served so far, but does not replace a real server.
    /// </param>
    public static EnabledMethods Of(SettingsSnapshot settings, SettingsSnapshot present, bool hasInbox)
    {
        bool Works(Func<SettingsSnapshot, bool> isSetUp) => isSetUp(settings) || (hasInbox && !isSetUp(present));

        // Links to one installation of a provider do not carry over to another.
        var providers = ProviderCatalogue
            .In(present)
            .Select(keys => new ProviderSetup(keys, settings))
            .Where(setup =>
                settings.Get(SharedProviderSettings.Enabled)
                && setup.IsOn
                && setup.Realm == new ProviderSetup(setup.Keys, present).Realm
            );
        return new(
            settings,
            Works(snapshot => snapshot.Get(SmtpSettings.Enabled) && snapshot.Get(SmtpSettings.Host).Length > 0),
            Works(snapshot => snapshot.Get(SmsSettings.Provider) is not "none"),
            [.. providers]
        );
    }

    public List<string> ClosedIn(EnabledMethods after) =>
        [.. Names().ExceptBy(after.Names().Select(way => way.Id), way => way.Id).Select(way => way.Name)];

    public IQueryable<Account> HavingCredential(StudioDb db, IQueryable<Account> accounts, bool wanted)
    {
        var password = Password;
        var passkeys = Passkeys;
        var providers = Providers.Select(provider => provider.Id).ToList();
        return accounts.Where(account =>
            wanted
            == (
                (password && account.PasswordHash != null)
                || (
                    passkeys
                    && db.SecondFactors.Any(factor =>
                        factor.AccountId == account.Id && factor.Kind == FactorKind.Webauthn
                    )
                )
                || db.ProviderLinks.Any(link => link.AccountId == account.Id && providers.Contains(link.Provider))
            )
        );
    }

    public IQueryable<Account> ReachedByMail(IQueryable<Account> accounts, bool wanted)
    {
        var link = Link;
        var code = Code;
        return accounts.Where(account => wanted == (code || (link && account.Collection == BuiltInCollections.Users)));
    }

    private IEnumerable<(string Id, string Name)> Names()
    {
        if (Password)
            yield return (PasswordSettings.Enabled.Key, "a password");
        if (Passkeys)
            yield return (PasskeySettings.SignIn.Key, "a passkey");
        foreach (var provider in Providers)
            yield return (provider.Id, provider.Name);
    }
}
