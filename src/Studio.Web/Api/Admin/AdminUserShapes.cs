using System.Text.Json;
using System.Text.Json.Nodes;
using Studio.Auth.Administration.Users;
using Studio.Web.Api.Collections;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class UserRowReply(UserSummary user) : RecordReply(user.Account)
{
    public bool Disabled => user.Account.Disabled;
    public bool MfaEnabled => user.HasSecondFactor;
    public long? LockedUntil => user.LockedUntil?.ToUnixSeconds();
    public long? LastSignIn => user.Account.LastSignInAt?.ToUnixSeconds();
    public JsonElement Metadata => JsonElement.Parse(user.Account.Metadata);
    public JsonElement AppMetadata => JsonElement.Parse(user.Account.AppMetadata);

    public static UserRowReply Of(UserSummary user) => new(user);
}

internal record UserListQuery(
    string? Search = null,
    UserOrder? Sort = null,
    bool? Verified = null,
    bool? MfaEnabled = null,
    bool? Anonymous = null,
    bool? Disabled = null,
    bool? Locked = null,
    string? Provider = null,
    string? Role = null
) : PageQuery
{
    public UserQuery ToQuery(string collection) =>
        new(collection)
        {
            Page = ToPage(),
            Order = Sort ?? UserOrder.NewestFirst,
            Search = Search,
            Verified = Verified,
            HasSecondFactor = MfaEnabled,
            IsGuest = Anonymous,
            Disabled = Disabled,
            Locked = Locked,
            Provider = Provider,
            Role = Role,
        };
}

internal abstract record UserRequest : RequestWithFields
{
    public string? Password { get; init; }
    public bool? Verified { get; init; }

    /// <summary>The Sessions API's name for <see cref="Verified"/>.</summary>
    public bool? IsVerified { get; init; }

    public bool? Disabled { get; init; }
    public bool? MfaEnabled { get; init; }
    public IReadOnlyList<string>? Roles { get; init; }
    public JsonObject? Metadata { get; init; }
    public JsonObject? AppMetadata { get; init; }

    public UserEdit ToEdit(string? email) =>
        new(
            new()
            {
                Email = email,
                Verified = Verified ?? IsVerified,
                Disabled = Disabled,
                Roles = Roles,
                Metadata = Metadata,
                AppMetadata = AppMetadata,
                Fields = ToFields(),
                ReplacesFields = Data is not null,
            }
        )
        {
            Password = Password,
            SecondFactorEnabled = MfaEnabled,
        };
}

internal sealed record CreateUserRequest(string Email) : UserRequest;

internal sealed record UpdateUserRequest(string? Email = null) : UserRequest;
