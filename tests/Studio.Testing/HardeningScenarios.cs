namespace Studio.Testing;

public static class HardeningScenarios
{
    public const string HardenPath = "/api/admin/security/harden";

    /// <param name="admin">Null is the first admin.</param>
    public static async Task<Reply> HardenAsync(this TestServer server, ApiClient? admin = null) =>
        await (admin ?? await server.AdminAsync()).PostAsync(HardenPath).Expect(200);
}
