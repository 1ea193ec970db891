using CsCheck;
using Studio.Testing.OAuth;
using Studio.Tests.Properties.Intruders;

namespace Studio.Tests.Properties;

/// <summary>An owner, the thief of an old token and a reader of the mailbox take random turns on one account.</summary>
public sealed class IntruderModelProperties : ServerTest
{
    private static readonly Move[] Moves =
    [
        .. Enum.GetValues<Move>(),
        Move.ThiefSteals,
        Move.ThiefSteals,
        Move.ThiefAddsPasskey,
        Move.ThiefUsesPasskeys,
        Move.ReaderResets,
        Move.OwnerEnrols,
    ];

    private readonly HashSet<string> seen = [];
    private int histories;

    private enum Move
    {
        OwnerEnrols,
        OwnerSignsInByMail,
        OwnerResets,
        OwnerDisowns,
        ThiefSteals,
        ThiefAddsApp,
        ThiefAddsPasskey,
        ThiefAddsKey,
        ThiefUsesPasskeys,
        ThiefStepsUp,
        ThiefGoesThroughLink,
        ThiefSignsEveryoneOut,
        ThiefTakesOver,
        ReaderResets,
        ReaderSignsIn,
        ReaderRecovers,
        ReaderDisowns,
    }

    [Fact]
    public async Task No_intruder_outlasts_a_recovery_and_the_mailbox_alone_never_passes_an_established_factor()
    {
        await Server.UseMailServerAsync();
        await Server.UseProviderAsync();
        await Server.SetAsync(
            ("access_token_ttl_seconds", 86400),
            ("auth.admin.window_seconds", 60 * 86400),
            ("lockout_max_attempts", 1000),
            ("redirect.allowed_urls", HandOffScenarios.Callback)
        );

        await Gen.Int[0, Moves.Length - 1]
            .Array[14, 20]
            .CheckAsync(16, async history =>
            {
                var email = $"owner{++histories}@example.com";
                await Server.RegisterVerifiedAsync(email);
                var owner = new Owner(Server, email);
                using var thief = new TokenThief(Server, histories);
                var reader = new MailboxReader(Server, email);

                foreach (var move in history.Select(index => Moves[index]).Append(Move.OwnerResets))
                {
                    // Past fifteen minutes nothing is fresh, and an address gets its five mails an hour. A history
                    // stays far below a week.
                    await Server.DeliverMailAsync();
                    Server.Clock.Advance(TimeSpan.FromMinutes(31));
                    await PlayAsync(move, owner, thief, reader);
                    if (owner.App is not null)
                    {
                        Assert.False(
                            await reader.GetsInAsync(),
                            $"The mailbox alone passed an established factor after {move}"
                        );
                    }
                }

                Assert.Equal(email, (await (await owner.SignInAsync()).Api.MeAsync())["email"]);
            });

        // Otherwise the histories would show nothing.
        Assert.Superset(
            new HashSet<string>
            {
                "thief thrown out by a reset",
                "thief thrown out by the link",
                "reader thrown out",
                "reader met a factor",
            },
            seen
        );
    }

    private async Task PlayAsync(Move move, Owner owner, TokenThief thief, MailboxReader reader)
    {
        switch (move)
        {
            case Move.OwnerEnrols when owner.App is null:
                await RecoverAsync(owner, thief, reader);
                await owner.EnrolAsync();
                break;
            case Move.OwnerResets:
                await RecoverAsync(owner, thief, reader);
                break;
            case Move.OwnerDisowns:
                var wasIn = await thief.GetsInAsync();
                if (await owner.Mailbox.DisownAsync())
                    await ExpectOutAsync(thief, wasIn, "thief thrown out by the link");
                break;
            case Move.OwnerSignsInByMail:
                await owner.TrySignInByMailAsync();
                break;
            case Move.ThiefSteals when await owner.TrySignInByMailAsync() is { } session:
                thief.Steal(session);
                break;
            case >= Move.ReaderResets:
                await PlayReaderAsync(move, owner, reader);
                break;
            default:
                await PlayThiefAsync(move, thief);
                break;
        }
    }

    private static Task PlayThiefAsync(Move move, TokenThief thief) =>
        move switch
        {
            Move.ThiefAddsApp => thief.AddAppAsync(),
            Move.ThiefAddsPasskey => thief.AddPasskeyAsync(),
            Move.ThiefAddsKey => thief.AddKeyAsync(),
            Move.ThiefUsesPasskeys => thief.UsePasskeysAsync(),
            Move.ThiefStepsUp => thief.StepUpAsync(),
            Move.ThiefGoesThroughLink => thief.GoThroughLinkAsync(),
            Move.ThiefSignsEveryoneOut => thief.SignEveryoneOutAsync(),
            Move.ThiefTakesOver => thief.FailToTakeOverAsync(),
            _ => Task.CompletedTask,
        };

    private Task PlayReaderAsync(Move move, Owner owner, MailboxReader reader)
    {
        if (owner.App is not null)
            seen.Add("reader met a factor");
        return move switch
        {
            Move.ReaderResets => reader.ResetAsync(),
            Move.ReaderSignsIn => reader.SignInByMailAsync(),
            Move.ReaderRecovers => reader.RecoverAsync(),
            _ => reader.Mailbox.DisownAsync(),
        };
    }

    private async Task RecoverAsync(Owner owner, TokenThief thief, MailboxReader reader)
    {
        var (thiefWasIn, readerWasIn) = (await thief.GetsInAsync(), await reader.GetsInAsync());
        await thief.FailToTakeOverAsync();
        await owner.ResetAsync();

        await ExpectOutAsync(thief, thiefWasIn, "thief thrown out by a reset");
        Assert.False(await reader.GetsInAsync(), "The reader still has a way in that needs no new mail");
        if (readerWasIn)
            seen.Add("reader thrown out");
    }

    private async Task ExpectOutAsync(TokenThief thief, bool wasIn, string what)
    {
        Assert.False(await thief.GetsInAsync(), $"Expected: {what}");
        if (wasIn)
            seen.Add(what);
    }
}
