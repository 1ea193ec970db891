using Microsoft.AspNetCore.Components;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Platform.Settings;
using Studio.Web.Account.Access;
using Studio.Web.Account.Controls;

namespace Studio.Web.Account;

/// <summary>
/// A page whose changes need fresh proof or a recent second factor. When the core asks for either, the page shows a
/// <see cref="ConfirmScreen"/> for <see cref="Question"/>, and the change goes ahead once it is answered.
/// </summary>
public abstract class ReauthenticatingPage : SignedInPage
{
    protected FactorStatus Status { get; private set; } = new([], 0, 0);

    protected ProofQuestion? Question { get; private set; }

    [Inject]
    protected OwnFactors Factors { get; set; } = null!;

    [Inject]
    protected PublicAddress Address { get; set; } = null!;

    [Inject]
    protected LiveSettings Settings { get; set; } = null!;

    [Inject]
    protected TimeProvider Clock { get; set; } = null!;

    [Inject]
    private FactorChallenges Challenges { get; set; } = null!;

    [Inject]
    private FactorProof FactorProof { get; set; } = null!;

    [Inject]
    private FreshProof FreshProof { get; set; } = null!;

    [Inject]
    private AccountCookie Cookie { get; set; } = null!;

    protected abstract Task ChangeAsync(string intent);

    protected override Task<Failure?> LoadAsync() => ReadStatusAsync();

    protected async Task<Failure?> ReadStatusAsync()
    {
        var read = await Factors.StatusAsync(Caller);
        Status = read.Value ?? Status;
        return read.Failure;
    }

    protected sealed override async Task SubmitAsync(string intent)
    {
        Question = await TakeAnswerAsync(intent);
        if (Question is not null)
            return;

        await ChangeAsync(intent);
        if (Context.FailedWith(FactorFailures.SecondFactorRequired))
            Question = new(intent, FactorToAsk());
        else if (Context.FailedWith(ProofFailures.RecentSignInRequired))
            AskForFreshProof(intent);
    }

    protected void AskForFreshProof(string intent)
    {
        if (Caller.Account.HasPassword && Settings.Get(PasswordSettings.Enabled))
            Question = new(intent, AsksForPassword: true);
        else
            Question = new(intent, Status.HasEstablished ? FactorToAsk() : null);
    }

    /// <returns>The question again, if the form answers one and the answer will not do.</returns>
    private async Task<ProofQuestion?> TakeAnswerAsync(string intent)
    {
        if (Context.Form.ContainsKey(ConfirmScreen.PasswordField))
        {
            var confirmed = await FreshProof.ConfirmPasswordAsync(Caller, Posted(ConfirmScreen.PasswordField));
            if (!Succeeded(confirmed))
                return new(intent, AsksForPassword: true);
        }
        else if (Context.Form.ContainsKey(ConfirmScreen.MethodField) && FactorToAsk() is { } factor)
        {
            var passed = await PassesAsync(factor);
            if (!passed)
                return new(intent, factor);
        }
        else
        {
            return null;
        }

        // The caller that this request began with does not know of the proof.
        Context.Caller = await Cookie.CallerAsync(Http) ?? Caller;
        return null;
    }

    private FactorQuestion? FactorToAsk()
    {
        var kinds = Status.UnusedRecoveryCodes > 0 ? Status.Kinds.Append(FactorKind.RecoveryCode) : Status.Kinds;
        return FactorQuestion.Among(kinds.Select(kind => kind.Slug()), Posted(ConfirmScreen.MethodField));
    }

    private async Task<bool> PassesAsync(FactorQuestion question)
    {
        var answer = await question.ReadAsync(Context, Address, request =>
            Challenges.StartForSessionAsync(Caller, request)
        );
        if (answer is null)
            return false;

        var passed = await FactorProof.PassAsync(Caller, answer);
        return Succeeded(passed);
    }
}
