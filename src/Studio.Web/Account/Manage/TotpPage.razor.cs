using Studio.Auth.SecondFactors;
using Studio.Web.Account.Controls;

namespace Studio.Web.Account.Manage;

public partial class TotpPage
{
    private FactorStatus status = new([], 0, 0);
    private TotpSetup? setup;
    private IReadOnlyList<string>? recoveryCodes;
    private bool removed;

    /// <summary>The change that goes ahead once the user gives a current code.</summary>
    private string? awaitingCode;

    private FactorView? App => status.Factors.FirstOrDefault(factor => factor.Kind is FactorKind.Totp);

    protected override async Task<Failure?> LoadAsync()
    {
        var read = await Factors.StatusAsync(Caller);
        if (read.Failed)
            return read.Failure;

        status = read.Value;
        if (App is null && !Visit.IsPost)
        {
            // A phone may reload the page while its owner is in the authenticator app, so the QR code must stay the same.
            setup = (await Enrolment.ResumeAsync(Caller)).Value;
            if (setup is null)
                await SubmitAsync("start");
        }
        return null;
    }

    protected override async Task SubmitAsync(string intent)
    {
        var answer = CurrentCodeField.Read(Visit);
        switch (intent)
        {
            case "start":
                Succeeded(await Enrolment.StartAsync(Caller, answer), out setup);
                break;
            case "confirm":
                await ConfirmAsync();
                return;
            case "regenerate":
                Succeeded(await Factors.ReplaceRecoveryCodesAsync(Caller, answer), out recoveryCodes);
                break;
            case "remove":
                removed = Succeeded(await Enrolment.RemoveAsync(Caller, answer, answerRequired: false));
                break;
        }

        if (Visit.FailedWith(Failures.SecondFactorRequired) || Visit.FailedWith(Failures.InvalidCode))
            awaitingCode = intent;
    }

    private async Task ConfirmAsync()
    {
        if (Succeeded(await Enrolment.ConfirmAsync(Caller, Posted("code")), out recoveryCodes))
            Visit.Notice = "Two-step verification is on.";
        else
            setup = (await Enrolment.ResumeAsync(Caller)).Value;
    }
}
