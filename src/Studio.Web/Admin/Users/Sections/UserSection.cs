using Microsoft.AspNetCore.Components;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Administration.Users;

namespace Studio.Web.Admin.Users.Sections;

/// <param name="Version">Goes up with each change made in the drawer, so a section can read its own data again.</param>
public sealed record OpenUser(CollectionView Collection, UserSummary Summary, int Version, Func<Task> RefreshAsync);

/// <summary>The base of each part of the user drawer.</summary>
public abstract class UserSection : StudioComponent
{
    [CascadingParameter]
    protected OpenUser Open { get; set; } = null!;

    [Inject]
    protected UserManagement Management { get; set; } = null!;

    protected AccountView User => Open.Summary.Account;

    protected bool MayManage => CurrentAdmin.May(Permission.ManageUsers);

    /// <summary>Runs an action, reports it, and brings the drawer and the table up to date.</summary>
    protected async Task ChangeAsync<T>(Func<Caller, Task<Result<T>>> useCase, string success)
        where T : notnull
    {
        var changed = await ActAsync(useCase, success);
        if (changed)
            await Open.RefreshAsync();
    }

    protected Task<Result<UserSummary>> UpdateAsync(Caller admin, UserEdit edit) =>
        Management.UpdateAsync(admin, User.Collection, User.Id, edit);

    protected async Task ClearFactorsAsync()
    {
        const string Effect =
            "Every factor and recovery code is removed, and the user is told by mail. "
            + "Be sure that it is they who asked.";
        if (await Feedback.ConfirmAsync("Clear this user's second factors?", Effect, "Remove factors"))
        {
            await ChangeAsync(
                admin => UpdateAsync(admin, new(new()) { SecondFactorEnabled = false }),
                "Second factors cleared"
            );
        }
    }
}
