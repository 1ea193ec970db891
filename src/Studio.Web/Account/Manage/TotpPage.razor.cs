using Studio.Auth.Accounts.Callers;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;

namespace Studio.Web.Account.Manage;

public partial class TotpPage
{
    private TotpSetup? setup;
    private IReadOnlyList<string>? recoveryCodes;
    private bool removed;

    private bool HasApp => Status.Kinds.Contains(FactorKind.Totp);

    private string Lead =>
        Status.IsEnabled
            ? $"Signing in as {Caller.Account.Email} takes one of these."
            : "No authenticator app is set up.";

    private string RemovalEffect =>
        Status.Factors.Count > 1 ? "Your other second factors stay." : "Your account will be easier to break into.";

    protected override async Task<Failure?> LoadAsync()
    {
        var failure = await base.LoadAsync();
        if (failure is not null)
            return failure;

        if (!HasApp && !Context.IsPost)
        {
            // A phone may reload the page while its owner is in the authenticator app, so the QR code must stay the
            // same.
            setup = (await Enrolment.ResumeAsync(Caller)).Value;
            if (setup is not null || Status.IsEnabled)
                return null;
            if (Caller.HasFreshProof(Clock.Now()) || !Settings.Get(SecondFactorSettings.Enabled))
                await ChangeAsync("start");
            else
                AskForFreshProof("start");
        }
        return null;
    }

    protected override async Task ChangeAsync(string intent)
    {
        switch (intent)
        {
            case "start":
                Succeeded(await Enrolment.StartAsync(Caller, OfferedProof.None), out setup);
                break;
            case "confirm":
                await ConfirmAsync();
                break;
            case "regenerate":
                Succeeded(await Factors.ReplaceRecoveryCodesAsync(Caller, FactorAnswer.None), out recoveryCodes);
                break;
            case "remove":
                removed = Succeeded(await Enrolment.RemoveAsync(Caller, FactorAnswer.None, answerRequired: false));
                break;
        }
    }

    private async Task ConfirmAsync()
    {
        var confirmed = await Enrolment.ConfirmAsync(Caller, Posted("code"));
        if (Succeeded(confirmed, out recoveryCodes))
            Context.Notice = "Your second factor is set up.";
        else
            setup = (await Enrolment.ResumeAsync(Caller)).Value;
    }
}
