using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Applications.TestSignIn;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.SignIn.Gate;
using Studio.Data;

namespace Studio.Auth.Administration.Overview;

public enum FirstRunStep
{
    NameAndLogo,
    TrySignInPage,
    ConnectApp,
    Mail,
    SecureServer,
}

/// <param name="Started">A part of it is done, such as the name without the logo.</param>
public sealed record FirstRunItem(FirstRunStep Step, bool Done, bool Started = false);

/// <summary>The way from a new server to a working app. Nobody ticks a step: each is read from what has happened.</summary>
[Service]
public sealed class FirstRun(Store store, LiveSettings settings, Mailer mailer)
{
    // Which API an event came through has no index, and a busy server has millions of them.
    private const int EventsRead = 500;

    internal Task<List<FirstRunItem>> ReadAsync(IReadOnlyList<HealthFinding> health) =>
        store.ReadAsync<List<FirstRunItem>>(async db =>
        {
            var isNamed = settings.Get(AppSettings.Name) != AppSettings.Name.DefaultText;
            var hasLogo = settings.Get(AppSettings.Logo).Length > 0;
            var hasMailServer = mailer.Route is MailRoute.Smtp;
            var signedInTo = await LatestAudiencesAsync(db, SessionAuditActions.SignedIn);
            var isConnected = signedInTo.Any(IsAnApi) || await HasAppSignedInAsync(db);
            return
            [
                new(FirstRunStep.NameAndLogo, Done: isNamed && hasLogo, Started: isNamed || hasLogo),
                new(FirstRunStep.TrySignInPage, Done: signedInTo.Contains(Audience.Account)),
                new(
                    FirstRunStep.ConnectApp,
                    Done: isConnected,
                    Started: await db.Applications.AnyAsync(application => application.SelfRegistration == null)
                ),
                new(FirstRunStep.Mail, Done: hasMailServer && await HasSentMailAsync(db), Started: hasMailServer),
                new(FirstRunStep.SecureServer, Done: !health.Any(finding => finding.IsAboutSecurity)),
            ];
        });

    private static bool IsAnApi(Audience audience) => audience is not (Audience.Account or Audience.Admin);

    private static async Task<bool> HasAppSignedInAsync(StudioDb db)
    {
        string[] throughApplication = [GateAuditActions.ApplicationSignedIn.Code, TestAuditActions.TestPassed.Code];
        if (await db.AuditEvents.AnyAsync(entry => throughApplication.Contains(entry.Action)))
            return true;

        var handedTo = await LatestAudiencesAsync(db, GateAuditActions.SessionContinued);
        return handedTo.Any(IsAnApi);
    }

    private static async Task<bool> HasSentMailAsync(StudioDb db)
    {
        if (
            await db.Outbox.AnyAsync(message =>
                message.Channel == OutboxChannel.Mail && message.Status == OutboxStatus.Sent
            )
        )
        {
            return true;
        }

        // A test does not go through the outbox.
        var tests = await LatestAsync<TestMail>(db, MailAuditActions.TestMailSent);
        return tests.Exists(test => test.Delivered);
    }

    private static async Task<HashSet<Audience>> LatestAudiencesAsync(StudioDb db, AuditAction action) =>
        [.. (await LatestAsync<NewSession>(db, action)).Select(session => session.Api).OfType<Audience>()];

    private static async Task<List<TDetails>> LatestAsync<TDetails>(StudioDb db, AuditAction action)
    {
        var details = await db
            .AuditEvents.Where(entry => entry.Action == action.Code)
            .OrderByDescending(entry => entry.At)
            .Take(EventsRead)
            .Select(entry => entry.Details)
            .ToListAsync();
        return [.. details.OfType<string>().Select(StoredJson.Read<TDetails>)];
    }

    private sealed record NewSession(Audience? Api);

    private sealed record TestMail(bool Delivered);
}
