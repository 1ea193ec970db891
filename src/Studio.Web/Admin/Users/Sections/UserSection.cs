using Microsoft.AspNetCore.Components;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Administration.Users;

namespace Studio.Web.Admin.Users.Sections;

/// <param name="Version">Goes up with each change made in the drawer, so a section can read its own data again.</param>
public sealed record OpenUser(CollectionView Collection, UserSummary Summary, int Version, Func<Task> RefreshAsync);

/// <summary>The base of each part of the user drawer, with the actions that more than one part offers.</summary>
public abstract class UserSection : StudioComponent
{
    [CascadingParameter]
    protected OpenUser Open { get; set; } = null!;

    [Inject]
    protected UserManagement Management { get; set; } = null!;

    [Inject]
    protected UserSupport Support { get; set; } = null!;

    [Inject]
    private VerificationEmails Verification { get; set; } = null!;

    protected AccountView User => Open.Summary.Account;

    protected bool MayManage => CurrentAdmin.May(Permission.ManageUsers);

    /// <summary>False in the zero-knowledge collection, whose passwords never reach the server.</summary>
    protected bool HasPasswords => Open.Collection.Type is CollectionType.Auth;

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

    protected Task EnableAsync() =>
        ChangeAsync(admin => UpdateAsync(admin, new(new() { Disabled = false })), "User enabled");

    protected Task ResendVerificationAsync() =>
        ChangeAsync(
            admin => Verification.SendAsync(admin, User.Collection, User.Id),
            "The verification email is on its way"
        );

    protected Task SendPasswordLinkAsync(bool asInvitation) =>
        ChangeAsync(
            admin => Support.SendPasswordLinkAsync(admin, User.Collection, User.Id, asInvitation),
            "A link to choose a password is on its way"
        );

    protected async Task MarkVerifiedAsync()
    {
        var confirmed = await Feedback.ConfirmAsync(
            "Mark this email address as verified?",
            $"Be sure that whoever set up the account owns {User.Email}.",
            "Mark as verified",
            isDestructive: false
        );
        if (confirmed)
            await ChangeAsync(admin => UpdateAsync(admin, new(new() { Verified = true })), "Email address verified");
    }

    protected async Task SignOutEverywhereAsync()
    {
        var confirmed = await Feedback.ConfirmAsync(
            "Sign this user out everywhere?",
            "Every session, API key and unused link stops working at once.",
            "Sign out user"
        );
        if (confirmed)
        {
            await ChangeAsync(
                admin => Management.SignOutEverywhereAsync(admin, User.Collection, User.Id),
                "Signed out everywhere"
            );
        }
    }

    protected async Task RemoveFactorsAsync()
    {
        var confirmed = await Feedback.ConfirmAsync(
            "Remove this user's second factors?",
            "Their recovery codes go too, and they are told by email. Be sure that it is the user who asked.",
            "Remove all"
        );
        if (confirmed)
        {
            await ChangeAsync(
                admin => UpdateAsync(admin, new(new()) { SecondFactorEnabled = false }),
                "Second factors removed"
            );
        }
    }
}
