using System.Globalization;
using System.Net;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Messaging.Sms;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Operations.Demo;

/// <param name="Number">Decides all that they have and do.</param>
/// <param name="Phone">Set for those whose second factor is SMS.</param>
internal sealed record DemoUser(int Number, Account Account, Actor Actor, PhoneNumber? Phone);

/// <summary>Animals at example.com, with IP addresses and phone numbers that are reserved for examples.</summary>
internal static class DemoUsers
{
    public const int Count = 180;

    public static readonly string[] Plans = ["free", "team", "business"];

    public static readonly (string Name, string Description, int OneIn)[] Roles =
    [
        ("editor", "Writes and publishes articles.", 11),
        ("billing", "Sees invoices and changes the plan.", 17),
        ("moderator", "Hides comments and answers reports.", 29),
    ];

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

    public static async Task<Result<DemoUser>> AddAsync(Transaction present, int number, string passwordHash)
    {
        var (mailbox, name) = Animals[number % Animals.Length];
        var values = new AccountChanges
        {
            Email = string.Create(CultureInfo.InvariantCulture, $"demo-{mailbox}-{number}@example.com"),
            Verified = number % 7 != 0,
            Disabled = number % 47 == 0,
            Roles = [.. Roles.Where(role => number % role.OneIn == 0).Select(role => role.Name)],
            Fields = new()
            {
                ["name"] = string.Create(CultureInfo.InvariantCulture, $"{name} (demo {number})"),
                ["plan"] = Plans[number % 5 % Plans.Length],
            },
        };
        var client = new Client(new IPAddress([203, 0, 113, (byte)number]), Browsers[number % Browsers.Length]);
        var phone = number % 12 == 0 ? new PhoneNumber($"+120255501{number / 12:00}", "1") : null;

        // The square root makes sign-ups grow through the month.
        var joined = present.Now.AddDays(DemoTimeline.Days * (Math.Sqrt(number / (Count + 0.5)) - 1));
        return await new Transaction(present.Db, Actor.System, joined)
            .CreateAccountAsync(BuiltInCollections.Users, values, passwordHash)
            .Map(account => new DemoUser(number, account, Actor.Anonymous(client).As(account), phone));
    }
}
