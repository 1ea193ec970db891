using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Routing;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Operations.Import;

namespace Studio.Web.Admin.Import;

public sealed partial class ImportSection
{
    private ImportRequest request = new([]) { DryRun = true };
    private Upload? upload;
    private ImportReport? report;
    private string? problem;
    private string? activity;
    private double progress;
    private CancellationTokenSource? stopping;
    private Task work = Task.CompletedTask;

    [Parameter, EditorRequired]
    public IReadOnlyList<string> Collections { get; set; } = [];

    [Parameter, EditorRequired]
    public string FirstCollection { get; set; } = "";

    private string UsersLink => $"{StudioPaths.Users}?collection={request.Collection}";

    private bool IsWriting => activity is not null && !request.DryRun;

    public async ValueTask DisposeAsync()
    {
        stopping?.Cancel();
        await work.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );
        upload?.Dispose();
    }

    protected override void OnInitialized() => request = request with { Collection = FirstCollection };

    // A preview holds only for the options that it was made with.
    private void Change(ImportRequest changed)
    {
        if (activity is null)
        {
            request = changed;
            report = null;
        }
    }

    private async Task ReceiveAsync(InputFileChangeEventArgs chosen)
    {
        if (activity is not null)
            return;

        upload?.Dispose();
        var files = upload = new();
        request = request with { Files = [], DryRun = true };
        var received = await WorkAsync("Uploading", async (admin, token) =>
            admin.May(Permission.ManageUsers)
                ? await files.ReceiveAsync(chosen, share => Show(share, null), token)
                : CallerFailures.RoleForbids
        );
        if (received is null || files.Files.Count == 0)
            return;

        request = request with { Files = files.Files };
        await ImportAsync(dryRun: true);
    }

    private async Task ImportAsync(bool dryRun)
    {
        if (activity is not null)
            return;

        request = request with { DryRun = dryRun, OnProgress = sofar => Show(sofar.Progress, sofar) };
        report = await WorkAsync(dryRun ? "Checking every row" : "Importing", (admin, token) =>
            Import.RunAsync(admin, request, token)
        );
    }

    private async Task<T?> WorkAsync<T>(string what, Func<Caller, CancellationToken, Task<Result<T>>> useCase)
        where T : class
    {
        using var source = new CancellationTokenSource();
        activity = what;
        progress = 0;
        report = null;
        problem = null;
        stopping = source;
        StateHasChanged();
        try
        {
            var running = RunAsync(admin => useCase(admin, source.Token));
            work = running;
            problem = (await running).Failure?.Message;
            return (await running).Value;
        }
        finally
        {
            activity = null;
            stopping = null;
        }
    }

    // Called on the import's own thread.
    private void Show(double share, ImportReport? sofar) =>
        _ = InvokeAsync(() =>
        {
            progress = share;
            report = sofar;
            StateHasChanged();
        });

    private async Task ConfirmLeavingAsync(LocationChangingContext leaving)
    {
        if (!IsWriting)
            return;

        var confirmed = await Feedback.ConfirmAsync(
            "Stop the import?",
            "The users who were added so far stay. Import the same files again to add the rest.",
            "Stop and leave"
        );
        if (!confirmed)
            leaving.PreventNavigation();
    }
}
