using Microsoft.AspNetCore.Components;
using Studio.Auth.Installation;
using Studio.Auth.SecondFactors;
using Studio.Web.Account.Access;
using Studio.Web.Account.Controls;

namespace Studio.Web.Account;

/// <summary>
/// A page whose changes may need a recent second factor. When the core asks for one, the page shows a
/// <see cref="ConfirmScreen"/> for <see cref="Question"/>, and the change goes ahead once it is answered.
/// </summary>
public abstract class ConfirmedPage : SignedInPage
{
    protected FactorStatus Status { get; private set; } = new([], 0, 0);

    protected FactorQuestion? Question { get; private set; }

    [Inject] protected OwnFactors Factors { get; set; } = null!;
    [Inject] protected PublicAddress Address { get; set; } = null!;
    [Inject] private FactorChallenges Challenges { get; set; } = null!;
    [Inject] private FactorProof Proof { get; set; } = null!;
    [Inject] private AccountCookie Cookie { get; set; } = null!;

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
        if (Visit.Form.ContainsKey(ConfirmScreen.MethodField) && Ask() is { } question && !await PassesAsync(question))
        {
            Question = question;
            return;
        }

        await ChangeAsync(intent);
        if (Visit.FailedWith(Failures.SecondFactorRequired))
            Question = Ask();
    }

    private FactorQuestion? Ask()
    {
        var kinds = Status.UnusedRecoveryCodes > 0 ? Status.Kinds.Append(FactorKind.RecoveryCode) : Status.Kinds;
        return FactorQuestion.Among(kinds.Select(kind => kind.Slug()), Posted(ConfirmScreen.MethodField));
    }

    private async Task<bool> PassesAsync(FactorQuestion question)
    {
        if (await question.ReadAsync(Visit, Address, request => Challenges.StartForSessionAsync(Caller, request)) is not { } answer
            || !Succeeded(await Proof.PassAsync(Caller, answer)))
        {
            return false;
        }

        // The caller that this request began with does not know of the factor.
        Visit.Caller = await Cookie.CallerAsync(Http) ?? Caller;
        return true;
    }
}
