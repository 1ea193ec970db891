using System.Security.Claims;

var builder = WebApplication.CreateBuilder(args);
var authority = builder.Configuration["Authority"] ?? "";

builder
    .Services.AddAuthorization()
    .AddAuthentication()
    .AddJwtBearer(options =>
    {
        options.Authority = authority;
        options.Audience = builder.Configuration["Audience"];
        options.RequireHttpsMetadata = !new Uri(authority).IsLoopback;
    });

var app = builder.Build();

app.MapGet("/me", (ClaimsPrincipal user) =>
        new { Id = user.FindFirstValue(ClaimTypes.NameIdentifier), Email = user.FindFirstValue(ClaimTypes.Email) }
    )
    .RequireAuthorization();

// Roles are the ones that an admin grants in the Studio.
app.MapGet("/drafts", () => new { Drafts = 3 }).RequireAuthorization(policy => policy.RequireRole("editor"));

app.Run();
