using Microsoft.AspNetCore.Components;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Organizations.Tenants;

namespace Studio.Web.Admin.Organizations.Sections;

/// <param name="Version">Goes up with each change made on the page, so a section can read its own data again.</param>
public sealed record OpenOrganization(OrganizationSummary Summary, int Version, Func<Task> RefreshAsync);

/// <summary>The base of each part of an organization's page.</summary>
public abstract class OrganizationSection : StudioComponent
{
    [CascadingParameter]
    protected OpenOrganization Open { get; set; } = null!;

    protected long Id => Open.Summary.Id;

    protected bool MayManage => CurrentAdmin.May(Permission.ManageUsers);

    /// <summary>Why the section's form was last refused.</summary>
    protected Failure? Refusal { get; set; }

    [Inject]
    private OrganizationAccess Access { get; set; } = null!;

    /// <summary>Turns a use case for an organization's members into one for a Studio admin.</summary>
    protected Func<Caller, Task<Result<T>>> Within<T>(Func<OrganizationCaller, Task<Result<T>>> useCase)
        where T : notnull => admin => Access.WithinAsync(admin, Id, useCase);

    /// <summary>Runs a form's action, and leaves a failure in <see cref="Refusal"/>.</summary>
    protected async Task<bool> SubmitAsync<T>(Func<Caller, Task<Result<T>>> useCase, string success)
        where T : notnull
    {
        Refusal = (await RunAsync(useCase)).Failure;
        if (Refusal is not null)
            return false;
        Feedback.Succeeded(success);
        await Open.RefreshAsync();
        return true;
    }

    protected async Task ChangeAsync<T>(Func<Caller, Task<Result<T>>> useCase, string success)
        where T : notnull
    {
        var changed = await ActAsync(useCase, success);
        if (changed)
            await Open.RefreshAsync();
    }
}
