using Studio.Tests.Operations;

namespace Studio.Tests.Releases.Features;

internal sealed class PasswordHashes : IRecordedFeature
{
    private const string Decomposed = "decomposed@example.com";
    private const string Imported = "imported@example.com";
    private const string DecomposedPassword = "gru\u0308ne-A\u0308pfel-4471";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        await stage
            .Anonymous.PostAsync("/api/v1/auth/register", new { email = Decomposed, password = DecomposedPassword })
            .Expect(201);

        using var scratch = new ScratchFolder();
        var hash = BCrypt.Net.BCrypt.HashPassword(DecomposedPassword, workFactor: 4);
        await File.WriteAllTextAsync(scratch["users.csv"], $"email,password_hash\n{Imported},{hash}\n");
        await stage.ImportAsync(scratch["users.csv"]);
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        // The first sign-in may replace the hash, so the second tests the new one.
        foreach (var email in new[] { Decomposed, Decomposed, Imported, Imported })
            await stage.Server.LoginAsync(email, DecomposedPassword);
    }

    public Task UseImportedAsync(Stage stage, Notes notes) => UseAsync(stage, notes);
}
