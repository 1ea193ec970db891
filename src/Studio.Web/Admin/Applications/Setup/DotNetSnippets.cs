using static Studio.Web.Admin.Applications.Setup.SetupValues;

namespace Studio.Web.Admin.Applications.Setup;

internal static class DotNetSnippets
{
    private const string AddPackage = "dotnet add package Microsoft.AspNetCore.Authentication";

    public static Snippet WebApp(SetupValues values, string returnUrl)
    {
        var scopes = values
            .Scopes.Except(["openid", "profile"])
            .Select(scope => $"\n    options.Scope.Add({Quoted(scope)});");
        return new(
            "ASP.NET Core",
            $"{AddPackage}.OpenIdConnect",
            $$"""
            builder.Services.AddAuthorization();
            builder.Services.AddAuthentication(options =>
            {
                options.DefaultScheme = "Cookies";
                options.DefaultChallengeScheme = "OpenIdConnect";
            })
            .AddCookie()
            .AddOpenIdConnect(options =>
            {
                {{Authority(values)}}
                options.ClientId = "{{values.ClientId}}";
                options.ClientSecret = builder.Configuration["CLIENT_SECRET"];
                options.CallbackPath = {{Quoted(new Uri(returnUrl).AbsolutePath)}};
                options.ResponseType = "code";{{string.Concat(scopes)}}
                options.MapInboundClaims = false;
                options.TokenValidationParameters.RoleClaimType = "roles";
                options.SaveTokens = true;
            });

            var app = builder.Build();
            app.MapGet("/", (HttpContext http) => http.User.FindFirst("sub")?.Value)
                .RequireAuthorization();
            """
        );
    }

    public static Snippet Api(SetupValues values) =>
        new(
            "Your API",
            $"{AddPackage}.JwtBearer",
            $$"""
            // In an ASP.NET Core API that this application calls.
            builder.Services.AddAuthentication().AddJwtBearer(options =>
            {
                {{Authority(values)}}
                options.Audience = {{Quoted(values.Audience)}};
                options.TokenValidationParameters.ValidTypes = ["at+jwt"];
            });
            """
        );

    private static string Authority(SetupValues values) =>
        $"options.Authority = {Quoted(values.Issuer)};"
        + (values.IsPlainHttp ? "\n    options.RequireHttpsMetadata = false;" : "");
}
