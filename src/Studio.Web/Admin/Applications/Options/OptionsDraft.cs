using System.Globalization;
using System.Text.Json;
using Studio.Auth.Applications.Clients;

namespace Studio.Web.Admin.Applications.Options;

/// <summary>
/// An application's options as they are typed. Each is text under the admin API's name for it, so that one which cannot
/// be read yet still comes back after a reload.
/// </summary>
public sealed class OptionsDraft(ApplicationView application)
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    private readonly Dictionary<string, string> saved = new()
    {
        [Option.Logo] = application.Logo ?? "",
        [Option.LogoutUri] = application.BackchannelLogoutUri ?? "",
        [Option.Roles] = string.Join(',', application.AllowedRoles),
        [Option.Organizations] = string.Join(',', application.AllowedOrganizations),
        [Option.OrganizationSearch] = "",
        [Option.Resources] = string.Join('\n', application.Resources),
        [Option.OpenToRegistered] = $"{application.OpenToRegisteredClients}",
        [Option.Claims] = OptionText.Of(application.Claims),
        [Option.AccessLifetime] = OptionText.Of(application.AccessLifetimeSeconds),
        [Option.RefreshLifetime] = OptionText.Of(application.RefreshLifetimeSeconds),
        [Option.PushedRequests] = $"{application.RequirePushedRequests}",
        [Option.Dpop] = $"{application.RequireDpop}",
        [Option.PrivateKeyJwt] = $"{application.RequirePrivateKeyJwt}",
        [Option.Jwks] = application.Jwks?.ToJsonString(Indented) ?? "",
        [Option.JwksUri] = application.JwksUri ?? "",
    };

    /// <summary>Only what differs, so that saving it does not undo another admin's edit of something else.</summary>
    public Dictionary<string, string> Edits { get; } = [];

    public IReadOnlyList<string> Roles
    {
        get => OptionText.Entries(this[Option.Roles], ',');
        set => this[Option.Roles] = string.Join(',', value);
    }

    public IReadOnlyList<long> Organizations
    {
        get =>
            [
                .. OptionText
                    .Entries(this[Option.Organizations], ',')
                    .Select(id => long.Parse(id, CultureInfo.InvariantCulture)),
            ];
        set => this[Option.Organizations] = string.Join(',', value);
    }

    public IReadOnlyList<string> Resources => OptionText.Entries(this[Option.Resources], '\n');

    public string this[string option]
    {
        get => Edits.GetValueOrDefault(option) ?? saved[option];
        set
        {
            if (value == saved.GetValueOrDefault(option))
                Edits.Remove(option);
            else
                Edits[option] = value;
        }
    }

    public bool IsOn(string option) => this[option] == bool.TrueString;

    /// <summary>Whether one of them is set or being edited. It must then stay in sight, whatever the application's kind.</summary>
    public bool HasAny(params string[] options) =>
        options.Any(option =>
            Edits.ContainsKey(option) || (saved[option].Length > 0 && saved[option] != bool.FalseString)
        );

    public Result<ApplicationChanges> AddTo(ApplicationChanges changes)
    {
        List<FieldProblem> problems = [];
        T? Read<T>(string option, Func<string, T?> read, string problem)
        {
            if (Edited(option) is not { } text)
                return default;

            var value = read(text);
            if (value is null)
                problems.Add(new(option, problem));
            return value;
        }

        // Saving without it could leave the application open to everyone.
        if (Edited(Option.OrganizationSearch) is { Length: > 0 })
            problems.Add(new(Option.Organizations, "choose one from the list, or empty this field"));

        var all = changes with
        {
            Logo = Edited(Option.Logo),
            BackchannelLogoutUri = Edited(Option.LogoutUri),
            AllowedRoles = Edited(Option.Roles) is null ? null : Roles,
            AllowedOrganizations = Edited(Option.Organizations) is null ? null : Organizations,
            Resources = Edited(Option.Resources) is null ? null : Resources,
            OpenToRegisteredClients = Switched(Option.OpenToRegistered),
            Claims = Read(Option.Claims, OptionText.ReadClaims, "must name each claim once"),
            AccessLifetimeSeconds = Read(
                Option.AccessLifetime,
                OptionText.ReadSeconds,
                "must be like 15 minutes or 8 hours"
            ),
            RefreshLifetimeSeconds = Read(
                Option.RefreshLifetime,
                OptionText.ReadSeconds,
                "must be like 8 hours or 30 days"
            ),
            RequirePushedRequests = Switched(Option.PushedRequests),
            RequireDpop = Switched(Option.Dpop),
            RequirePrivateKeyJwt = Switched(Option.PrivateKeyJwt),
            Jwks = Read(Option.Jwks, OptionText.ReadObject, "must be a JSON object, like {\"keys\": […]}"),
            JwksUri = Edited(Option.JwksUri),
        };
        return problems.Count > 0 ? Failures.Invalid(problems) : all;
    }

    private string? Edited(string option) => Edits.GetValueOrDefault(option)?.Trim();

    private bool? Switched(string option) => Edits.ContainsKey(option) ? IsOn(option) : null;
}
