using System.Globalization;
using System.Net;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.SignUp;

namespace Studio.Auth.Operations.Demo;

/// <summary>
/// Animals at example.com, from a network reserved for documentation. A user's number decides all that they do.
/// </summary>
internal sealed class DemoUsers(Transaction present, SecretBox secrets, SignInGate gate, string passwordHash)
{
    public static readonly string[] Plans = ["free", "team", "business"];

    private static readonly string[] Teams = ["Demo Riverbank", "Demo Burrow", "Demo Treetop"];

    private static readonly (string Mailbox, string Name)[] Animals =
    [
        ("otter", "Otter"),
        ("heron", "Heron"),
        ("tanuki", "タヌキ"),
        ("lynx", "Lynx"),
        ("badger", "Badger"),
        ("fennec", "فنك"),
        ("walrus", "Walrus"),
        ("hedgehog", "Ёж"),
        ("puffin", "Puffin"),
        ("gecko", "Gecko"),
        ("squirrel", "Eichhörnchen"),
        ("panda", "熊猫"),
        ("alpaca", "Alpaca"),
    ];

    private static readonly string[] Browsers =
    [
        "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) Version/18.0 Safari/604.1",
        "Mozilla/5.0 (Windows NT 10.0; Win64; x64) Chrome/140.0 Safari/537.36",
        "Mozilla/5.0 (Linux; Android 15) Chrome/140.0 Mobile Safari/537.36",
        "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Firefox/140.0",
    ];

    private readonly List<(DateTime At, int Number, Account Account, Func<Transaction, Task> Happen)> timeline = [];
    private readonly Dictionary<string, long> organizations = [];

    public async Task<Failure?> AddAsync(int number, DateTime joined)
    {
        var (mailbox, name) = Animals[number % Animals.Length];
        var values = new AccountChanges
        {
            Email = string.Create(CultureInfo.InvariantCulture, $"demo-{mailbox}-{number}@example.com"),
            Verified = number % 7 != 0,
            Disabled = number % 47 == 0,
            Roles = number % 11 == 0 ? ["editor"] : [],
            Fields = new()
            {
                ["name"] = string.Create(CultureInfo.InvariantCulture, $"{name} (demo {number})"),
                ["plan"] = Plans[number % 5 % Plans.Length],
            },
        };
        var created = await new Transaction(present.Db, Actor.System, joined).CreateAccountAsync(
            BuiltInCollections.Users,
            values,
            passwordHash
        );
        if (!created.Failed)
            Plan(number, created.Value);
        return created.Failure;
    }

    /// <summary>Writes all that was planned in order of time, which is how the audit log is read.</summary>
    public async Task LiveAsync()
    {
        await present.Db.SaveChangesAsync();
        foreach (
            var (at, number, account, happen) in timeline
                .Where(entry => entry.At <= present.Now)
                .OrderBy(entry => entry.At)
        )
        {
            var client = new Client(new IPAddress([203, 0, 113, (byte)number]), Browsers[number % Browsers.Length]);
            await happen(new(present.Db, Actor.Anonymous(client).As(account), at));
        }
        await present.Db.SaveChangesAsync();
    }

    private void Plan(int number, Account account)
    {
        void Await(DateTime time, Func<Transaction, Task> happen) => timeline.Add((time, number, account, happen));
        void At(DateTime time, Action<Transaction> happen) => Await(time, then =>
            {
                happen(then);
                return Task.CompletedTask;
            });

        At(account.CreatedAt, then =>
            then.Audit(
                SignUpAuditActions.AccountRegistered,
                account,
                new { Method = SignInMethod.Password, Api = Audience.Sessions }
            )
        );
        var enrolled = account.Verified && number % 4 == 0 ? account.CreatedAt.AddHours(20) : DateTime.MaxValue;
        At(enrolled, then => Enrol(then, account));
        if (number % 5 == 0)
            Await(account.CreatedAt.AddMinutes(5), then => JoinAsync(then, account, Teams[number % Teams.Length]));

        var visit = 0;
        var time = account.CreatedAt;
        for (; time <= present.Now && !(account.Disabled && visit > 0); visit++)
        {
            var hasFactor = time > enrolled;
            if (visit > 0 && (number + (visit * 3)) % 10 == 0)
                At(time.AddSeconds(-20), then => Fail(then, account));
            if (!hasFactor && !account.Disabled && time > present.Now.AddDays(-3))
                Await(time, then => gate.EnterAsync(then, account, new(SignInMethod.Password), new(Audience.Sessions)));
            else
                At(time, then => SignIn(then, account, hasFactor));
            time = time.AddMinutes(1100 + (number * number * (visit + 7) % 9000));
        }
        if (number % 59 == 0)
            At(present.Now.AddMinutes(-1), then => Lock(then, account));
    }

    private async Task JoinAsync(Transaction then, Account account, string team)
    {
        if (organizations.TryGetValue(team, out var id))
            await then.JoinAsync(id, account, OrganizationRole.Reader);
        else
            organizations[team] = (await OwnOrganizations.FoundAsync(then, account, team)).OrganizationId;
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

    private void Enrol(Transaction then, Account account)
    {
        var secret = secrets.Seal(TotpCodes.Purpose(account), TotpCodes.NewSecret());
        then.Db.Add(
            new SecondFactor
            {
                Id = Guid.CreateVersion7(then.Now),
                AccountId = account.Id,
                Kind = FactorKind.Totp,
                ProtectedSecret = secret,
                CreatedAt = then.Now,
            }
        );
        then.Audit(FactorAuditActions.FactorEnrolled, account, new { Factor = FactorKind.Totp });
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
            LockedUntil = then.Now.AddHours(1),
        };
        for (var guess = 0; guess < lockout.Failures; guess++)
            Fail(then, account);
        then.Db.Add(lockout);
        then.Audit(LockoutAuditActions.AccountLocked, account, new { Until = lockout.LockedUntil });
    }
}
