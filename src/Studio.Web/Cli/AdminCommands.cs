using System.CommandLine;
using Studio.Auth.Administration.Admins;
using Studio.Data;

namespace Studio.Web.Cli;

internal sealed class AdminCommands(Terminal terminal)
{
    private const string PasswordHelp = "The password is asked for, or read from the first line of standard input.";
    private const string Password = "password";
    private const string Lockout = "lockout";
    private const string SecondFactor = "second-factor";

    public void AddTo(Command root)
    {
        var email = new Argument<string>("email") { Description = "The admin's email address." };

        var role = new Option<string>("--role")
        {
            Description = "What the admin may do.",
            DefaultValueFactory = _ => AdminRole.Owner.Slug(),
        }.AcceptOnlyFromAmong([.. Enum.GetValues<AdminRole>().Select(value => value.Slug())]);
        var create = new Command("create", $"Add an admin, also before the first start. {PasswordHelp}")
        {
            email,
            role,
        };
        create.SetAction(
            (arguments, _) =>
                CreateAsync(
                    arguments.GetRequiredValue(email),
                    Enum.Parse<AdminRole>(arguments.GetRequiredValue(role), ignoreCase: true)
                )
        );

        var only = new Option<string[]>("--only")
        {
            Description = "Reset just this. May be repeated.",
        }.AcceptOnlyFromAmong(Password, Lockout, SecondFactor);
        var reset = new Command(
            "reset",
            $"Give an admin a new password, lift their lockout and remove their second factors. {PasswordHelp}"
        )
        {
            email,
            only,
        };
        reset.SetAction(
            (arguments, _) =>
                ResetAsync(
                    arguments.GetRequiredValue(email),
                    arguments.GetValue(only) is { Length: > 0 } parts ? parts : [Password, Lockout, SecondFactor]
                )
        );

        root.Add(new Command("admin", "Get into the Studio when nobody can sign in.") { create, reset });
    }

    private async Task<int> CreateAsync(string email, AdminRole role)
    {
        var password = terminal.ReadNewPassword();
        using var core = await CommandHost.OpenOrCreateAsync(terminal.Variables);
        var created = await core.Get<AdminRecovery>().CreateAsync(email, password, role);
        if (created.Failed)
            return terminal.Fail(created.Failure);

        terminal.Out.WriteLine(
            $"Added {created.Value.Email} as {role.Slug()} in {core.Get<DatabaseLocation>().Description}."
        );
        return ExitCodes.Done;
    }

    private async Task<int> ResetAsync(string email, string[] parts)
    {
        using var core = await CommandHost.OpenAsync(terminal.Variables);
        var rescue = core.Get<AdminRecovery>();
        var admin = await rescue.FindAsync(email);
        if (admin.Failed)
            return terminal.Fail(admin.Failure);

        var reset = await rescue.ResetAsync(
            admin.Value,
            new(
                parts.Contains(Password) ? terminal.ReadNewPassword() : null,
                parts.Contains(Lockout),
                parts.Contains(SecondFactor)
            )
        );
        if (reset.Failed)
            return terminal.Fail(reset.Failure);

        if (reset.Value.PasswordSet)
            terminal.Out.WriteLine("Set the new password.");
        if (parts.Contains(Lockout))
            terminal.Out.WriteLine(reset.Value.Unlocked ? "Cleared the lockout." : "There was no lockout.");
        if (parts.Contains(SecondFactor))
        {
            terminal.Out.WriteLine(
                reset.Value.FactorsRemoved
                    ? "Removed the second factors and recovery codes."
                    : "There was no second factor."
            );
        }
        if (reset.Value.SessionsEnded > 0)
            terminal.Out.WriteLine($"Sessions ended: {reset.Value.SessionsEnded}.");
        if (reset.Value.IsDisabled)
            terminal.Error.WriteLine("This admin is disabled, and cannot sign in until an owner enables them.");
        return ExitCodes.Done;
    }
}
