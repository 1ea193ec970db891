using System.Net;
using System.Security.Claims;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;

const string Cookie = CookieAuthenticationDefaults.AuthenticationScheme;
const string Oidc = OpenIdConnectDefaults.AuthenticationScheme;

var builder = WebApplication.CreateBuilder(args);
var authority = builder.Configuration["Authority"] ?? "";
if (builder.Configuration["ClientId"] is not { } clientId)
{
    Console.Error.WriteLine("Register an application in the Studio, then add: -- --ClientId ID --ClientSecret SECRET");
    return 1;
}

builder.Services.AddAntiforgery();
builder
    .Services.AddAuthentication(Cookie)
    .AddCookie()
    .AddOpenIdConnect(options =>
    {
        options.Authority = authority;
        options.RequireHttpsMetadata = !new Uri(authority).IsLoopback;
        options.ClientId = clientId;
        options.ClientSecret = builder.Configuration["ClientSecret"];
        options.ResponseType = "code";
        options.Scope.Add("email");

        // Sign-out sends the ID token back, which spares the user a confirmation.
        options.SaveTokens = true;
    });

var app = builder.Build();

app.MapGet("/", (HttpContext http, IAntiforgery antiforgery) =>
{
    if (http.User.FindFirstValue(ClaimTypes.Email) is not { } email)
        return Page("""<h1>You are signed out</h1><a href="/sign-in">Sign in</a>""");

    var form = antiforgery.GetAndStoreTokens(http);
    return Page(
        $"""
        <h1>Hello, {WebUtility.HtmlEncode(email)}</h1>
        <form method="post" action="/sign-out">
            <input type="hidden" name="{form.FormFieldName}" value="{form.RequestToken}">
            <button>Sign out</button>
        </form>
        """
    );
});

app.MapGet("/sign-in", () => Results.Challenge(new() { RedirectUri = "/" }, [Oidc]));

app.MapPost("/sign-out", async (HttpContext http, IAntiforgery antiforgery) =>
    await antiforgery.IsRequestValidAsync(http)
        ? Results.SignOut(new() { RedirectUri = "/" }, [Cookie, Oidc])
        : Results.BadRequest()
);

app.Run();
return 0;

static IResult Page(string body) =>
    Results.Content(
        $"""<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>Sample web app</title>{body}</html>""",
        "text/html"
    );
