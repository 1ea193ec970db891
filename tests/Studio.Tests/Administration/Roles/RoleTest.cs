using Studio.Tests.Operations.Import;

namespace Studio.Tests.Administration.Roles;

public abstract class RoleTest : ImportTest
{
    protected const string Roles = "/api/admin/roles";
    protected const string Required = "second_factor.required_roles";

    protected ApiClient Admin { get; private set; } = null!;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        Admin = await Server.AdminAsync();
    }

    protected async Task<TestUser> AddUserAsync(string email, params string[] roles)
    {
        var user = await Server.RegisterAsync(email);
        await Admin.PatchAsync(user.AdminPath, new { roles }).Expect(200);
        return user;
    }

    protected async Task<List<string>> RolesOfAsync(TestUser user) =>
        (await Admin.GetAsync(user.AdminPath).Expect(200)).Texts("data.roles");

    /// <summary>Each role as its name and its number of members.</summary>
    protected async Task<List<string>> ListAsync(string query = "")
    {
        var list = await Admin.GetAsync(Roles + query).Expect(200);
        return [.. list.Each("data", "name").Zip(list.Each("data", "members"), (name, members) => $"{name} {members}")];
    }
}
