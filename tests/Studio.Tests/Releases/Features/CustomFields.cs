namespace Studio.Tests.Releases.Features;

internal sealed class CustomFields : IRecordedFeature
{
    private const string Register = "/api/auth/staff/register";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        await stage.Server.CreateCollectionAsync(
            "staff",
            new
            {
                name = "handle",
                type = "text",
                required = true,
                options = new { min = 3, unique = true },
            },
            new { name = "floor", type = "number" }
        );
        var form = new
        {
            email = "staff@example.com",
            password = Password,
            handle = "ada",
            floor = 4,
            undeclared = "kept",
        };
        var registered = await stage.Anonymous.PostAsync(Register, form).Expect(200);
        notes["id"] = registered["data.id"];
        notes["token"] = registered["data.token"];
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        var record = await stage
            .As(notes["token"])
            .PatchAsync($"/api/records/staff/{notes["id"]}", new { floor = 5 })
            .Expect(200);
        Assert.Equal(["ada", "5", "kept"], [record["data.handle"], record["data.floor"], record["data.undeclared"]]);

        await stage
            .Anonymous.PostAsync(
                Register,
                new
                {
                    email = "new@example.com",
                    password = Password,
                    handle = "ada",
                }
            )
            .Expect(409);
        await stage
            .Anonymous.PostAsync(
                Register,
                new
                {
                    email = "new@example.com",
                    password = Password,
                    handle = "x",
                }
            )
            .Expect(422);
        await stage
            .Anonymous.PostAsync(
                Register,
                new
                {
                    email = "new@example.com",
                    password = Password,
                    handle = "grace",
                }
            )
            .Expect(200);
    }
}
