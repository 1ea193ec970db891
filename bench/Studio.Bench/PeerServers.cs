using System.Text;
using Geralt;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Studio.Bench;

/// <summary>The two .NET peers. Each runs as a process of its own.</summary>
internal static class PeerServers
{
    public static async Task RunAsync(string peer, string url, string database)
    {
        var builder = WebApplication.CreateBuilder();
        builder.Logging.SetMinimumLevel(LogLevel.Error);
        await (peer is "identity" ? await IdentityAsync(builder, database) : Ceiling(builder)).RunAsync(url);
    }

    /// <summary>What Kestrel and Argon2id do with nothing else in the way.</summary>
    private static WebApplication Ceiling(WebApplicationBuilder builder)
    {
        var buffer = new char[Argon2id.HashSize];
        var password = Encoding.UTF8.GetBytes(Workspace.Password);
        Argon2id.ComputeHash(buffer, password, iterations: 2, memorySize: 19 * 1024 * 1024);
        var hash = new string(buffer).TrimEnd('\0');

        var app = builder.Build();
        app.MapGet("/json", () => new { Status = "ok" });
        // More hashes at once than there are cores would evict each other's memory from the cache.
        var cores = new SemaphoreSlim(Environment.ProcessorCount);
        app.MapPost("/hash", async () =>
        {
            await cores.WaitAsync();
            try
            {
                return Argon2id.VerifyHash(hash, password) ? "verified" : "refused";
            }
            finally
            {
                cores.Release();
            }
        });
        return app;
    }

    /// <summary>MapIdentityApi with its defaults.</summary>
    private static async Task<WebApplication> IdentityAsync(WebApplicationBuilder builder, string database)
    {
        builder.Services.AddDbContext<IdentityDbContext>(options => options.UseSqlite($"Data Source={database}"));
        builder.Services.AddIdentityApiEndpoints<IdentityUser>().AddEntityFrameworkStores<IdentityDbContext>();
        builder.Services.AddAuthorization();
        builder.Services.AddDataProtection().PersistKeysToFileSystem(new($"{database}.keys"));

        var app = builder.Build();
        await using (var scope = app.Services.CreateAsyncScope())
            await scope.ServiceProvider.GetRequiredService<IdentityDbContext>().Database.EnsureCreatedAsync();
        app.MapIdentityApi<IdentityUser>();
        app.MapGet("/ready", () => "ok");
        return app;
    }
}
