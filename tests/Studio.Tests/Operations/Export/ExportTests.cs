using Studio.Auth.Operations.Export;
using Studio.Auth.Operations.Import;
using Studio.Testing.OAuth;
using Studio.Tests.Operations.Import;

namespace Studio.Tests.Operations.Export;

public sealed class ExportTests : ImportTest
{
    private const string Verify = "/api/v1/auth/2fa/verify";

    protected override bool RunsAsShipped => true;

    [Theory]
    [InlineData(ExportFormat.Csv)]
    [InlineData(ExportFormat.Jsonl)]
    public async Task Export_then_import_keeps_every_way_to_sign_in(ExportFormat format)
    {
        var app = await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());
        using var passkey = await SoftwarePasskey.EnrolAsync(
            Server,
            (await Server.RegisterAsync("bob@example.com")).Api
        );
        var carol = (await Server.ExchangeSignInAsync(new TestProfile("carol@example.com", Id: 5)).Expect(200))[
            "data.record.id"
        ];
        await ImportAsync(
            Json(
                new[]
                {
                    new
                    {
                        id = "-1",
                        email = "=dan@example.com",
                        name = "=1+1",
                        password_hash = Bcrypt,
                        roles = new[] { "a;b", "c" },
                        providers = Array.Empty<object>(),
                        data = new { shoeSize = 38, text = " \"x\",\ny " },
                        second_factors = new[]
                        {
                            new { kind = "sms", secret = "+4740612345" },
                            new { kind = "email", secret = "" },
                        },
                    },
                }
            )
        );
        var file = await ExportAsync(Server, format, withSecrets: true);

        await using var next = await TestServer.StartAsync();
        var report = await next.Service<UserImport>().RunAsOperatorAsync(new([file]));

        AssertAdded(Assert.IsType<ImportReport>(report.Value), "Auth Studio", 4);
        var (before, after) = (
            await File.ReadAllTextAsync(file.Path),
            await File.ReadAllTextAsync((await ExportAsync(next, format, withSecrets: true)).Path)
        );
        Assert.Equal(before, after);
        next.Clock.SetUtcNow(Server.Clock.GetUtcNow().AddMinutes(10));
        var code = new AuthenticatorApp($"otpauth://totp/x?secret={app.Secret}", next.Clock).Code();
        await next
            .Anonymous.PostAsync(Verify, new { totp_token = (await next.TryLoginAsync())["totp_token"], code })
            .Expect(200);
        await next
            .Anonymous.PostAsync(
                Verify,
                new { totp_token = (await next.TryLoginAsync())["totp_token"], recovery_code = app.RecoveryCodes[0] }
            )
            .Expect(200);
        passkey.Origin = next.Url;
        await passkey.SignInAsync(next).Expect(200);
        Assert.Equal(
            carol,
            (await next.ExchangeSignInAsync(new TestProfile("renamed@example.com", Id: 5)).Expect(200))[
                "data.record.id"
            ]
        );
        Assert.NotNull((await next.TryLoginAsync("=dan@example.com", OldPassword)).Find("totp_token"));
    }

    [Fact]
    public async Task Secrets_stay_in_unless_asked_for_and_formulas_stay_text()
    {
        var app = await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());
        string[] names = ["=SUM(A1)", "+1", "-1", "@a", "'quoted", "NULL"];
        await ImportAsync(Json(names.Select((name, index) => new { email = $"u{index}@example.com", name })));

        var csv = await File.ReadAllTextAsync((await ExportAsync(Server, ExportFormat.Csv, withSecrets: false)).Path);

        Assert.All(names, name => Assert.Contains($",\"'{name}\",", csv, StringComparison.Ordinal));
        Assert.All(["argon2", app.Secret, "$2", AdminEmail], secret =>
            Assert.DoesNotContain(secret, csv, StringComparison.Ordinal)
        );
        Assert.Equal(
            "false",
            $"{Assert.Single(await Server.AuditAsync("users.exported"))["details"]?["with_secrets"]}"
        );
        await Server.CreateCollectionAsync("copy");
        await ImportAsync(new ImportRequest([Save(csv)]) { Collection = "copy", NewIds = true });
        Assert.Equal(names, (await AccountsAsync("copy")).Skip(1).Select(account => account.Name));
    }

    [Fact]
    public async Task The_commands_work_beside_a_server_that_goes_on_signing_users_in()
    {
        const int Users = 5500;
        await Server.RegisterAsync();
        var input = Save(
            string.Join(
                '\n',
                Enumerable
                    .Range(0, Users)
                    .Select(index => $"u{index}@example.com,{Bcrypt}")
                    .Prepend("email,password_hash")
                    .Append("nobody,")
            )
        );
        var output = $"{NewFile().Path}.jsonl";

        var importing = RunAsync("import", input.Path);
        while (!importing.IsCompleted)
            await Server.RefreshAsync((await Server.LoginAsync()).RefreshToken).Expect(200);

        var (exitCode, printed) = await importing;
        Assert.Equal(2, exitCode);
        Assert.Contains($":{Users + 2}: email must be a valid email address", printed, StringComparison.Ordinal);
        await Server.LoginAsync($"u{Users - 1}@example.com", OldPassword);

        Assert.Equal(0, (await RunAsync("export", output, "--with-hashes")).ExitCode);
        Assert.Equal(1, (await RunAsync("export", output)).ExitCode);
        Assert.Equal(64, (await RunAsync("export", "--with-hashes")).ExitCode);
        var lines = await File.ReadAllLinesAsync(output);
        Assert.Equal(
            (Users + 1, Users + 1),
            (lines.Length, lines.Distinct().Count(line => line.Contains("password_hash", StringComparison.Ordinal)))
        );
        if (!OperatingSystem.IsWindows())
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(output));
    }

    private async Task<(int ExitCode, string Printed)> RunAsync(params string[] arguments)
    {
        await using var command = new ServerProcess(Server.Variables, ["users", .. arguments]);
        return (await command.WaitForExitAsync(), string.Join('\n', command.Output));
    }

    private async Task<ImportFile> ExportAsync(TestServer server, ExportFormat format, bool withSecrets)
    {
        var file = NewFile();
        Assert.False(
            (
                await server
                    .Service<UserExport>()
                    .RunAsOperatorAsync(new(new("users"), format, withSecrets), () => File.Create(file.Path))
            ).Failed
        );
        return file;
    }
}
