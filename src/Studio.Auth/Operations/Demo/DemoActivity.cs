using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.SignUp;

namespace Studio.Auth.Operations.Demo;

/// <summary>What each demo user did after signing up.</summary>
[Service]
public sealed class DemoActivity(SecretBox secrets, SentCodes codes, SignInGate gate, DemoMessages messages)
{
    private static readonly string[] Teams = ["Demo Riverbank", "Demo Burrow", "Demo Treetop"];

    internal void Plan(DemoTimeline timeline, DemoUser user)
    {
        var (number, account, actor, _) = user;
        var joined = account.CreatedAt;
        var enrolled = account.Verified && number % 4 == 0 ? joined.AddHours(20) : DateTime.MaxValue;
        var signUp = new { Method = SignInMethod.Password, Api = Audience.Sessions };

        timeline.At(joined, actor, then => then.Audit(SignUpAuditActions.AccountRegistered, account, signUp));
        if (joined > timeline.Now.AddDays(-5))
            timeline.Await(joined, actor, then => messages.WelcomeAsync(then, account));
        if (number % 5 == 0)
            timeline.Await(joined.AddMinutes(5), actor, then => JoinAsync(then, user));
        if (number % 9 == 0 && account.Verified)
            timeline.Await(joined.AddHours(2), actor, then => LinkAsync(then, user));
        timeline.At(enrolled, actor, then => Enrol(then, user));

        // Hours ago, so that the wrong guesses do not fill the first page of the logs.
        var locked = number % 59 == 0 ? timeline.Now.AddHours(-20 + (number / 20)) : DateTime.MaxValue;
        timeline.At(locked, actor, then => Lock(then, account));
        PlanVisits(timeline, user, enrolled, locked);
        if (number % 61 == 0)
            timeline.At(timeline.Now.AddSeconds(-number), actor, then => messages.SendReset(then, account));
    }

    private void PlanVisits(DemoTimeline timeline, DemoUser user, DateTime enrolled, DateTime locked)
    {
        var (number, account, actor, phone) = user;
        var time = account.CreatedAt;
        for (var visit = 0; time <= timeline.Now && time < locked && !(account.Disabled && visit > 0); visit++)
        {
            var hasFactor = time > enrolled;
            if (visit > 0 && (number + (visit * 3)) % 10 == 0)
                timeline.At(time.AddSeconds(-20), actor, then => Fail(then, account));
            if (hasFactor && phone is not null && timeline.IsRecent(time))
                timeline.Await(time.AddSeconds(-10), actor, then => messages.TextCodeAsync(then, account, phone));

            if (!hasFactor && !account.Disabled && time > timeline.Now.AddDays(-3))
            {
                timeline.Await(time, actor, then =>
                    gate.EnterAsync(then, account, new(SignInMethod.Password), new(Audience.Sessions))
                );
            }
            else
            {
                timeline.At(time, actor, then => SignIn(then, account, hasFactor));
            }
            time = time.AddMinutes(1100 + (number * number * (visit + 7) % 9000));
        }
    }

    private static async Task JoinAsync(Transaction then, DemoUser user)
    {
        var team = Teams[user.Number % Teams.Length];
        if (then.Db.Organizations.Local.FirstOrDefault(row => row.Name == team) is { } organization)
            await then.JoinAsync(organization.Id, user.Account, OrganizationRole.Reader);
        else
            await OwnOrganizations.FoundAsync(then, user.Account, team);
    }

    private static Task<bool> LinkAsync(Transaction then, DemoUser user)
    {
        var provider = DemoSettings.Providers[user.Number % DemoSettings.Providers.Length];
        return then.AttachAsync(user.Account, new(provider, "", $"demo-{user.Number}") { Email = user.Account.Email });
    }

    // Only the record of it, for a sign-in whose session would be over or that the gate would challenge.
    private static void SignIn(Transaction then, Account account, bool hasFactor)
    {
        account.LastSignInAt = then.Now;
        then.Audit(
            SessionAuditActions.SignedIn,
            account,
            new
            {
                Method = SignInMethod.Password,
                Api = Audience.Sessions,
                SecondFactor = hasFactor,
            }
        );
    }

    private void Enrol(Transaction then, DemoUser user)
    {
        var (_, account, _, phone) = user;
        var factor = new SecondFactor
        {
            Id = Guid.CreateVersion7(then.Now),
            AccountId = account.Id,
            Kind = phone is null ? FactorKind.Totp : FactorKind.Sms,
            Name = phone?.Masked,
            ProtectedSecret = phone is null
                ? secrets.Seal(TotpCodes.Purpose(account), TotpCodes.NewSecret())
                : codes.Seal(account, phone),
            CreatedAt = then.Now,
        };
        then.Db.Add(factor);
        then.Audit(FactorAuditActions.FactorEnrolled, account, new { Factor = factor.Kind });
    }

    private static void Fail(Transaction then, Account account)
    {
        then.Actor = Actor.Anonymous(then.Actor.Client);
        then.Audit(
            SessionAuditActions.SignInFailed,
            account,
            new { Reason = PasswordFailures.InvalidCredentials.Code }
        );
    }

    private static void Lock(Transaction then, Account account)
    {
        var lockout = new Lockout
        {
            Subject = account.Id,
            Failures = 10,
            LastFailureAt = then.Now,
            LockedUntil = then.Now.AddDays(1),
        };
        for (var guess = 0; guess < lockout.Failures; guess++)
            Fail(then, account);
        then.Db.Add(lockout);
        then.Audit(LockoutAuditActions.AccountLocked, account, new { Until = lockout.LockedUntil });
    }
}
