using System.Globalization;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Platform.Settings;
using Studio.Auth.SignIn.Gate;
using Studio.Data;

namespace Studio.Auth.Administration.SettingsEditing;

/// <summary>People whom a change of settings would keep out.</summary>
/// <param name="Reason">A stable code.</param>
public sealed record Stranded(string Reason, int Count, string Message);

/// <summary>Counts whom a change of settings would keep out. A change that closes nothing costs no query.</summary>
[Service]
public sealed partial class SettingsImpact(PublicAddress publicAddress, TimeProvider clock)
{
    internal async Task<List<Stranded>> CountAsync(StudioDb db, SettingsSnapshot before, SettingsSnapshot after)
    {
        var stranded = new List<Stranded>();
        foreach (
            var (reason, accounts, noun, problem) in Risks(
                db,
                EnabledMethods.Of(before, before, publicAddress.IsLoopback),
                EnabledMethods.Of(after, before, publicAddress.IsLoopback)
            )
        )
        {
            if (await accounts.CountAsync(account => !account.Disabled) is > 0 and var count)
            {
                stranded.Add(
                    new(
                        reason,
                        count,
                        string.Create(
                            CultureInfo.InvariantCulture,
                            $"{count:N0} {noun}{(count == 1 ? "" : "s")} {problem}"
                        )
                    )
                );
            }
        }
        return stranded;
    }

    private IEnumerable<(string Reason, IQueryable<Account> Accounts, string Noun, string Problem)> Risks(
        StudioDb db,
        EnabledMethods before,
        EnabledMethods after
    )
    {
        var everyone = db.Accounts.Where(account => account.AdminRole == null);
        var registered = everyone.Where(account => !account.IsGuest);
        var users = registered.Where(account => account.Collection != BuiltInCollections.VaultUsers);
        IQueryable<Account> WithOnlyFactor(FactorKind kind) =>
            registered.Where(account =>
                db.SecondFactors.Any(factor => factor.AccountId == account.Id)
                && db.SecondFactors.All(factor => factor.AccountId != account.Id || factor.Kind == kind)
            );

        var old = before.Settings;
        var changed = after.Settings;
        var now = clock.Now();
        if (!old.Get(AppSettings.Maintenance) && changed.Get(AppSettings.Maintenance))
            yield return ("maintenance", everyone, "user", "would be shut out until maintenance mode ends.");
        if (before.ZeroKnowledge && !after.ZeroKnowledge)
        {
            yield return (
                "zero_knowledge",
                everyone.Where(account => account.Collection == BuiltInCollections.VaultUsers),
                "zero-knowledge user",
                "would have no way to sign in."
            );
        }
        if (before.ClosedIn(after) is { Count: > 0 } closed)
        {
            var fallback = after.Link || after.Code ? " Sign-in by email stays on, if your app offers it." : "";
            var accounts = after.HavingCredential(db, before.HavingCredential(db, users, true), false);
            yield return (
                "only_way_in",
                accounts,
                "user",
                $"can sign in only with {string.Join(" or ", closed)}.{fallback}"
            );
        }
        if ((before.Link && !after.Link) || (before.Code && !after.Code))
        {
            var accounts = after.HavingCredential(db, before.HavingCredential(db, users, false), false);
            yield return (
                "only_by_mail",
                after.ReachedByMail(before.ReachedByMail(accounts, true), false),
                "user",
                "can sign in only with an emailed link or code."
            );
        }
        if (after.Verification && (!before.Verification || (before.Mail && !after.Mail)))
        {
            var remedy = after.Mail
                ? "until they verify their email address."
                : "without a verified email address, and no email can be sent to verify it.";
            yield return (
                "unverified",
                registered.Where(account => !account.Verified),
                "user",
                $"would get no session {remedy}"
            );
        }
        if (before.Mail && !after.Mail)
        {
            yield return (
                "second_factor_by_mail",
                WithOnlyFactor(FactorKind.Email),
                "user",
                "can get their second factor only by email."
            );
        }
        if (before.Sms && !after.Sms)
        {
            yield return (
                "second_factor_by_sms",
                WithOnlyFactor(FactorKind.Sms),
                "user",
                "can get their second factor only by SMS."
            );
        }

        if (!old.Get(AuthorizationSettings.LeastAccess) && changed.Get(AuthorizationSettings.LeastAccess))
        {
            var unlisted = db
                .Applications.Where(application => application.GrantTypes == null)
                .Select(application => application.Id);
            var offline = db.Sessions.Where(session =>
                session.RefreshExpiresAt > now && unlisted.Any(id => id == session.ApplicationId)
            );
            var holders = users.Where(account => offline.Any(session => session.AccountId == account.Id));
            yield return (
                "refresh_not_listed",
                holders,
                "user",
                "would be signed out of an application that has no list of grants."
            );
        }
        if (Enrollable(old).Except(Enrollable(changed)).Any())
        {
            var stuck = db
                .Organizations.Where(organization => organization.FactorRequiredSince != null)
                .AsEnumerable()
                .Where(organization => !organization.AllowedFactors.Intersect(Enrollable(changed)).Any())
                .Select(organization => organization.Id)
                .ToList();
            var members = registered.Where(account =>
                db.Memberships.Any(member => member.AccountId == account.Id && stuck.Contains(member.OrganizationId))
            );
            yield return (
                "no_factor_to_enrol",
                members,
                "user",
                "could no longer set up any second factor that their organization allows."
            );
        }

        if (RelyingParty(old) != RelyingParty(changed))
        {
            var holders = db.Accounts.Where(account =>
                db.SecondFactors.Any(factor => factor.AccountId == account.Id && factor.Kind == FactorKind.Webauthn)
            );
            yield return (
                "passkeys",
                holders,
                "account",
                "would keep passkeys that were made for another relying party id."
            );
        }
        foreach (
            var (api, audience) in ApiSwitches.Ordinary.Where(entry => old.Get(entry.Api) && !changed.Get(entry.Api))
        )
        {
            var active = everyone.Where(account =>
                db.Sessions.Any(session =>
                    session.AccountId == account.Id && session.Audience == audience && session.ExpiresAt > now
                )
            );
            yield return (
                "api_in_use",
                active,
                "user",
                $"would lose the {api.Label}, which they are signed in through."
            );
        }
        if (ApiSwitches.Ordinary.Any(entry => old.Get(entry.Api) && !changed.Get(entry.Api)))
        {
            var unserved = db
                .Collections.Select(collection => collection.Name)
                .AsEnumerable()
                .Where(name => old.HasApiFor(name) && !changed.HasApiFor(name))
                .ToList();
            yield return (
                "no_api",
                users.Where(account => unserved.Contains(account.Collection)),
                "user",
                "would be left with only the hosted pages to sign in on."
            );
        }
        if (!old.Get(AdminFactorSettings.RequireSecondFactor) && changed.Get(AdminFactorSettings.RequireSecondFactor))
        {
            var admins = db.Accounts.Where(account =>
                account.Collection == BuiltInCollections.Admins
                && !db.SecondFactors.Any(factor => factor.AccountId == account.Id)
            );
            yield return (
                "admins_without_factor",
                admins,
                "admin",
                "would have to set up a second factor. Until then, their API keys are refused."
            );
        }

        foreach (var risk in FactorRisks(db, registered, old, changed, now))
            yield return risk;

        foreach (var risk in AgeRisks(db, old, changed, now).Concat(IdleRisks(db, old, changed, now)))
            yield return risk;
    }

    private static IEnumerable<FactorKind> Enrollable(SettingsSnapshot settings)
    {
        yield return FactorKind.Totp;
        yield return FactorKind.Webauthn;
        if (settings.Get(SecondFactorSettings.Sms))
            yield return FactorKind.Sms;
        if (settings.Get(SecondFactorSettings.Email))
            yield return FactorKind.Email;
    }

    private string RelyingParty(SettingsSnapshot settings) =>
        settings.Get(PasskeySettings.RelyingPartyId) is { Length: > 0 } id ? id : publicAddress.Url.IdnHost;
}
