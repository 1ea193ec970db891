using Microsoft.AspNetCore.Components;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Web.Admin.Access;
using Studio.Web.Admin.Controls;

namespace Studio.Web.Admin;

/// <summary>The base of every page and section that calls a use case.</summary>
public abstract class StudioComponent : ComponentBase
{
    [CascadingParameter]
    protected CurrentAdmin CurrentAdmin { get; set; } = null!;

    [Inject]
    protected Feedback Feedback { get; set; } = null!;

    /// <summary>An action is running, so its button should not take a second click.</summary>
    protected bool IsBusy { get; private set; }

    [Inject]
    private AdminSession Session { get; set; } = null!;

    /// <summary>
    /// Runs a use case and leaves its failure to the caller, as a form needs. If it wants fresh proof, the admin is
    /// asked first.
    /// </summary>
    protected async Task<Result<T>> RunAsync<T>(Func<Caller, Task<Result<T>>> useCase)
        where T : notnull
    {
        IsBusy = true;
        try
        {
            var result = await Session.RunAsync(useCase);
            var lacksFreshProof = result.Failure?.Code == ProofFailures.RecentSignInRequired.Code;
            if (!lacksFreshProof)
                return result;

            var confirmed = await Feedback.AskForPasswordAsync();
            return confirmed ? await Session.RunAsync(useCase) : result;
        }
        finally
        {
            IsBusy = false;
        }
    }

    /// <summary>Runs a use case and tells the admin how it went.</summary>
    protected async Task<bool> ActAsync<T>(Func<Caller, Task<Result<T>>> useCase, string success)
        where T : notnull
    {
        var result = await RunAsync(useCase);
        if (result.Failed)
            Feedback.Failed(result.Failure);
        else
            Feedback.Succeeded(success);
        return !result.Failed;
    }
}
