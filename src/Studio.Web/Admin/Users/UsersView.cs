using Studio.Auth.Administration.Users;

namespace Studio.Web.Admin.Users;

/// <summary>In the order in which they are shown.</summary>
public enum UserTab
{
    Profile,
    SignIn,
    Sessions,
    Activity,
}

/// <summary>What the Users page shows.</summary>
public sealed class UsersView : ListUrl
{
    public const string NewUser = "new";

    public static readonly IReadOnlyList<(string Key, string Label)> YesNoFilters =
    [
        ("verified", "Verified"),
        ("mfa", "Second factor"),
        ("guest", "Guest"),
        ("disabled", "Disabled"),
        ("locked", "Locked"),
    ];

    public UsersView(string address)
        : base(address) => Query = QueryOf(this);

    public UserQuery Query { get; }

    /// <summary>The id of the user in the drawer, or <see cref="NewUser"/>.</summary>
    public string? OpenUser => this["user"];

    public UserTab Tab => Choice<UserTab>(TabKey) ?? UserTab.Profile;

    public bool IsNarrowed => Query.IsFiltered || Query.Page.Number > 1;

    public string ClearedLink => Keeping("collection", "sort");

    protected override string OpenKey => "user";

    public static UserQuery QueryOf(ListUrl view) =>
        new(view["collection"] ?? BuiltInCollections.Users)
        {
            Page = view.Page,
            Order = view.Choice<UserOrder>("sort") ?? default,
            Search = view["q"],
            Role = view["role"]?.Trim(),
            Provider = view["provider"],
            Verified = view.YesOrNo("verified"),
            HasSecondFactor = view.YesOrNo("mfa"),
            IsGuest = view.YesOrNo("guest"),
            Disabled = view.YesOrNo("disabled"),
            Locked = view.YesOrNo("locked"),
        };

    public string WithTab(UserTab tab) => With(TabKey, tab is UserTab.Profile ? null : tab.Slug());
}
