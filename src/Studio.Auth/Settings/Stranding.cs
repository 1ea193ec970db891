using System.Globalization;
using Studio.Auth.Admins;
using Studio.Auth.Collections;
using Studio.Auth.Installation;
using Studio.Auth.Mail;
using Studio.Auth.OAuth;
using Studio.Auth.Organizations;
using Studio.Auth.Passkeys;
using Studio.Auth.SignIn;
using Studio.Auth.Sms;
using Studio.Auth.ZeroKnowledge;
using Studio.Data;

namespace Studio.Auth.Settings;

/// <summary>People whom a change of settings would keep out.</summary>
/// <param name="Reason">A stable code.</param>
public sealed record Stranded(string Reason, int Count, string Message);

/// <summary>Counts whom a change of settings would keep out. A change that closes nothing costs no query.</summary>
[Service]
public sealed class Stranding(PublicAddress publicAddress, TimeProvider clock)
{
    private static readonly (FlagSetting Api, Audience Audience)[] Apis =
    [
        (FeatureSettings.SessionsApi, Audience.Sessions), (FeatureSettings.CollectionsApi, Audience.Collections),
        (OrganizationSettings.Api, Audience.Organizations), (ZeroKnowledgeSettings.Api, Audience.ZeroKnowledge),
    ];

    internal async Task<List<Stranded>> CountAsync(StudioDb db, SettingsSnapshot before, SettingsSnapshot after)
    {
        var stranded = new List<Stranded>();
        foreach (var (reason, accounts, noun, problem) in Risks(db, WaysIn.Of(before, before, publicAddress.IsLoopback), WaysIn.Of(after, before, publicAddress.IsLoopback)))
        {
            if (await accounts.CountAsync(account => !account.Disabled) is > 0 and var count)
                stranded.Add(new(reason, count, string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")} {problem}")));
        }
        return stranded;
    }

    private IEnumerable<(string Reason, IQueryable<Account> Accounts, string Noun, string Problem)> Risks(StudioDb db, WaysIn before, WaysIn after)
    {
        var everyone = db.Accounts.Where(account => account.AdminRole == null);
        var users = everyone.Where(account => !account.IsGuest && account.Collection != BuiltInCollections.VaultUsers);
        IQueryable<Account> WithOnlyFactor(FactorKind kind) => users.Where(account =>
            db.SecondFactors.Any(factor => factor.AccountId == account.Id) && db.SecondFactors.All(factor => factor.AccountId != account.Id || factor.Kind == kind));

        if (before.ClosedIn(after) is { Count: > 0 } closed)
        {
            var fallback = after.Link || after.Code ? " Sign-in by mail stays on, if your app offers it." : "";
            var accounts = after.HavingCredential(db, before.HavingCredential(db, users, true), false);
            yield return ("only_way_in", accounts, "user", $"can sign in only with {string.Join(" or ", closed)}.{fallback}");
        }
        if ((before.Link && !after.Link) || (before.Code && !after.Code))
        {
            var accounts = after.HavingCredential(db, before.HavingCredential(db, users, false), false);
            yield return ("only_by_mail", after.ReachedByMail(before.ReachedByMail(accounts, true), false), "user", "can sign in only with a mailed link or code.");
        }
        if (after.Verification && (!before.Verification || (before.Mail && !after.Mail)))
        {
            var remedy = after.Mail ? "until they verify their address." : "without a verified address, and no mail can be sent to verify it.";
            yield return ("unverified", users.Where(account => !account.Verified), "user", $"would get no session {remedy}");
        }
        if (before.Mail && !after.Mail)
            yield return ("second_factor_by_mail", WithOnlyFactor(FactorKind.Email), "user", "can get their second factor only by mail.");
        if (before.Sms && !after.Sms)
            yield return ("second_factor_by_sms", WithOnlyFactor(FactorKind.Sms), "user", "can get their second factor only by SMS.");

        var (old, changed, now) = (before.Settings, after.Settings, clock.Now());
        if (RelyingParty(old) != RelyingParty(changed))
        {
            var holders = db.Accounts.Where(account => db.SecondFactors.Any(factor => factor.AccountId == account.Id && factor.Kind == FactorKind.Webauthn));
            yield return ("passkeys", holders, "account", "would keep passkeys that were made for another relying party id.");
        }
        foreach (var (api, audience) in Apis.Where(entry => old.Get(entry.Api) && !changed.Get(entry.Api)))
        {
            var active = everyone.Where(account => db.Sessions.Any(session => session.AccountId == account.Id && session.Audience == audience && session.ExpiresAt > now));
            yield return ("api_in_use", active, "user", $"would lose the {api.Label}, which they are signed in through.");
        }
        if (!old.Get(AdminSettings.RequireSecondFactor) && changed.Get(AdminSettings.RequireSecondFactor))
        {
            var admins = db.Accounts.Where(account => account.Collection == BuiltInCollections.Admins && !db.SecondFactors.Any(factor => factor.AccountId == account.Id));
            yield return ("admins_without_factor", admins, "admin", "would have to enrol a second factor. Until then, their API keys are refused.");
        }
    }

    private string RelyingParty(SettingsSnapshot settings) => settings.Get(PasskeySettings.RelyingPartyId) is { Length: > 0 } id ? id : publicAddress.Url.IdnHost;

    /// <summary>The ways of signing in that one set of settings leaves open.</summary>
    private sealed record WaysIn(SettingsSnapshot Settings, bool Mail, bool Sms, IReadOnlyList<ProviderSetup> Providers)
    {
        public bool Link => Mail && Settings.Get(FeatureSettings.MagicLink);

        public bool Code => Mail && Settings.Get(FeatureSettings.EmailCode);

        public bool Verification => Settings.Get(FeatureSettings.RequireVerification);

        private bool Password => Settings.Get(FeatureSettings.Password);

        private bool Passkeys => Settings.Get(PasskeySettings.SignIn);

        /// <param name="hasInbox">The Studio's inbox counts where it has served so far, but does not replace a real server.</param>
        public static WaysIn Of(SettingsSnapshot settings, SettingsSnapshot present, bool hasInbox)
        {
            bool Works(Func<SettingsSnapshot, bool> isSetUp) => isSetUp(settings) || (hasInbox && !isSetUp(present));

            // Links to one installation of a provider do not carry over to another.
            var providers = ProviderCatalogue.In(present)
                .Select(keys => new ProviderSetup(keys, settings))
                .Where(setup => settings.Get(FeatureSettings.Providers) && setup.IsOn && setup.Realm == new ProviderSetup(setup.Keys, present).Realm);
            return new(
                settings,
                Works(snapshot => snapshot.Get(SmtpSettings.Enabled) && snapshot.Get(SmtpSettings.Host).Length > 0),
                Works(snapshot => snapshot.Get(SmsSettings.Provider) is not "none"),
                [.. providers]);
        }

        public List<string> ClosedIn(WaysIn after) => [.. Names().ExceptBy(after.Names().Select(way => way.Id), way => way.Id).Select(way => way.Name)];

        public IQueryable<Account> HavingCredential(StudioDb db, IQueryable<Account> accounts, bool wanted)
        {
            var (password, passkeys, providers) = (Password, Passkeys, Providers.Select(provider => provider.Id).ToList());
            return accounts.Where(account => wanted == (
                (password && account.PasswordHash != null)
                || (passkeys && db.SecondFactors.Any(factor => factor.AccountId == account.Id && factor.Kind == FactorKind.Webauthn))
                || db.ProviderLinks.Any(link => link.AccountId == account.Id && providers.Contains(link.Provider))));
        }

        public IQueryable<Account> ReachedByMail(IQueryable<Account> accounts, bool wanted)
        {
            var (link, code) = (Link, Code);
            return accounts.Where(account => wanted == (code || (link && account.Collection == BuiltInCollections.Users)));
        }

        private IEnumerable<(string Id, string Name)> Names()
        {
            if (Password)
                yield return (FeatureSettings.Password.Key, "a password");
            if (Passkeys)
                yield return (PasskeySettings.SignIn.Key, "a passkey");
            foreach (var provider in Providers)
                yield return (provider.Id, provider.Name);
        }
    }
}
