namespace Studio.E2E.Interop.GeneratedClient;

/// <summary>The real openapi-typescript makes a client, and the real compiler holds the manual to it.</summary>
public sealed class GeneratedClientTests : InteropTest
{
    private const string Guide = "docs/generated-clients.md";

    // The compiler fails on a marked line that compiles, so types that take anything cannot pass.
    private const string Mistakes = """
        import createClient from "openapi-fetch";
        import type { components, paths } from "./v1.js";
        const client = createClient<paths>();
        declare const record: components["schemas"]["RecordReply"];
        record.id satisfies string;
        // @ts-expect-error
        await client.POST("/api/v1/auth/login", { body: { email: "alice@example.com" } });
        // @ts-expect-error
        await client.PATCH("/api/v1/auth/me", { body: { metadata: "dark" } });
        // @ts-expect-error
        (await client.GET("/v1/whoami")).error?.reason;
        """;

    // Inside tests/interop, so that the code finds its packages.
    private static readonly string Folder = Repository.PathOf("tests/interop/generated");

    [Fact]
    public async Task The_manuals_examples_compile_and_its_TypeScript_runs()
    {
        if (Directory.Exists(Folder))
            Directory.Delete(Folder, recursive: true);
        Directory.CreateDirectory(Folder);

        var paths = (await Server.Anonymous.GetAsync("/openapi/v1.json").Expect(200)).Json?["paths"]?.AsObject();
        Assert.NotNull(paths);
        await GenerateAsync("v1", "v1.d.ts");
        await GenerateAsync("sessions", "auth.d.ts");
        foreach (var page in ManualExamples.PagesWithCalls)
        {
            var calls = await CallRecorder.RecordAsync(page);
            Assert.NotEmpty(calls);
            await SaveAsync(Path.GetFileNameWithoutExtension(page), new TypedCalls(paths).Write(calls));
        }
        await SaveAsync("guide", string.Concat(ManualExamples.BlocksIn(Guide, "ts", Server.Url)));
        await SaveAsync("mistakes", Mistakes);

        string[] options = ["--strict", "--skipLibCheck", "--target", "es2022", "--module", "nodenext"];
        await NodeAsync(["../node_modules/typescript/bin/tsc", .. options, .. Directory.GetFiles(Folder)]);

        await Server.RegisterAsync();
        Assert.Equal($"{UserEmail} dark", (await NodeAsync("guide.js")).Trim());
    }

    private async Task GenerateAsync(string document, string file)
    {
        await NodeAsync(
            "../node_modules/openapi-typescript/bin/cli.js",
            $"{Server.Url}/openapi/{document}.json",
            "-o",
            file
        );

        var types = await File.ReadAllLinesAsync(Path.Combine(Folder, file));
        // The generator's own empty sections are not indented.
        Assert.DoesNotContain(types, line =>
            line.StartsWith(' ') && line.Contains("Record<string, never>", StringComparison.Ordinal)
        );
    }

    private static Task SaveAsync(string name, string code) =>
        File.WriteAllTextAsync(Path.Combine(Folder, $"{name}.ts"), code);

    private static Task<string> NodeAsync(params string[] arguments) =>
        ManualExamples.RunAsync(Folder, "node", arguments);
}
