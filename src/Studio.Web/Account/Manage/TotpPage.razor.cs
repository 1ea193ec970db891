using Studio.Auth.SecondFactors;
using Studio.Auth.Sessions;
using Studio.Auth.SignIn;

namespace Studio.Web.Account.Manage;

public partial class TotpPage
{
    private TotpSetup? setup;
    private IReadOnlyList<string>? recoveryCodes;
    private bool removed;

    private bool HasApp => Status.Kinds.Contains(FactorKind.Totp);

    protected override async Task<Failure?> LoadAsync()
    {
        if (await base.LoadAsync() is { } failure)
            return failure;

        if (!HasApp && !Visit.IsPost)
        {
            // A phone may reload the page while its owner is in the authenticator app, so the QR code must stay the same.
            setup = (await Enrolment.ResumeAsync(Caller)).Value;
            if (setup is not null || Status.IsEnabled)
                return null;
            if (Caller.HasFreshProof(Clock.Now()) || !Settings.Get(FeatureSettings.Totp))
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
        if (Succeeded(await Enrolment.ConfirmAsync(Caller, Posted("code")), out recoveryCodes))
            Visit.Notice = "Two-step verification is on.";
        else
            setup = (await Enrolment.ResumeAsync(Caller)).Value;
    }
}
