using Studio.Auth.Administration.Users;

namespace Studio.Web.Admin.Users;

/// <summary>What the Users page shows.</summary>
public sealed class UsersView : ListUrl
{
    public const string NewUser = "new";

    public static readonly IReadOnlyList<(string Key, string Label)> YesNoFilters =
    [
        ("verified", "Verified"),
        ("mfa", "MFA"),
        ("guest", "Guest"),
        ("disabled", "Disabled"),
        ("locked", "Locked"),
    ];

    public UsersView(string address)
        : base(address)
    {
        Query = new(this["collection"] ?? BuiltInCollections.Users)
        {
            Page = Page,
            Order = Choice<UserOrder>("sort") ?? default,
            Search = this["q"],
            Role = this["role"]?.Trim(),
            Provider = this["provider"],
            Verified = YesOrNo("verified"),
            HasSecondFactor = YesOrNo("mfa"),
            IsGuest = YesOrNo("guest"),
            Disabled = YesOrNo("disabled"),
            Locked = YesOrNo("locked"),
        };
    }

    public UserQuery Query { get; }

    /// <summary>The id of the user in the drawer, or <see cref="NewUser"/>.</summary>
    public string? OpenUser => this["user"];

    public bool IsNarrowed => Query != new UserQuery(Query.Collection) { Order = Query.Order };

    public string ClearedLink => Keeping("collection", "sort");

    protected override string OpenKey => "user";
}
