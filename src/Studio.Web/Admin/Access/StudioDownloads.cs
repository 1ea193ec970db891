using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.WebUtilities;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Administration.Logs;
using Studio.Web.Api.Routing;

namespace Studio.Web.Admin.Access;

/// <summary>
/// The export of a page. It is a plain request, since a file should not travel through a circuit. A browser sends the
/// cookie with any site's link, so ours also carry a key that only this session's pages can have.
/// </summary>
internal sealed class StudioDownloads(IDataProtectionProvider protection, AdminCookie cookie)
{
    private const string KeyName = "key";

    private readonly IDataProtector protector = protection.CreateProtector("studio_download");

    /// <param name="query">The page's filters, from the question mark on.</param>
    public string LinkTo(string page, string query, CurrentAdmin admin) =>
        QueryHelpers.AddQueryString($"{page}/export{query}", KeyName, protector.Protect($"{admin.SessionId}"));

    /// <param name="keyIsOptional">
    /// For a URL that bookmarks and scripts know. With no key it refuses only what a browser says came from another site.
    /// </param>
    public void Map(
        WebApplication app,
        string page,
        Func<Caller, ListUrl, Task<Result<FileExport>>> start,
        bool keyIsOptional = false
    ) => app.MapGet($"{page}/export", http => ServeAsync(http, page, start, keyIsOptional));

    private static bool IsFromAnotherSite(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"].Any(site => site is "cross-site" or "same-site");

    private static Task RefuseAsync(HttpContext http, Failure failure) =>
        Results.Text(failure.Message, statusCode: ApiFamily.Admin.StatusOf(failure)).ExecuteAsync(http);

    private async Task ServeAsync(
        HttpContext http,
        string page,
        Func<Caller, ListUrl, Task<Result<FileExport>>> start,
        bool keyIsOptional
    )
    {
        var admin = await cookie.AuthenticateAsync(http);
        if (admin.Failed)
        {
            await RefuseAsync(http, admin.Failure);
            return;
        }
        var hasKey = http.Request.Query[KeyName].Any(key => IsKeyOf(admin.Value, key));
        var isWanted = hasKey || (keyIsOptional && !IsFromAnotherSite(http.Request));
        if (!isWanted)
        {
            var filters = QueryString.Create(http.Request.Query.Where(entry => entry.Key != KeyName));
            http.RedirectTo($"{page}{filters}");
            return;
        }

        var view = new ListUrl(UriHelper.BuildAbsolute("http", new("localhost"), query: http.Request.QueryString));
        var file = await start(admin.Value, view);
        await (file.Failed ? RefuseAsync(http, file.Failure) : FileDownload.Of(file.Value).ExecuteAsync(http));
    }

    private bool IsKeyOf(Caller admin, string? key)
    {
        try
        {
            return key is not null && protector.Unprotect(key) == admin.Session?.Id.ToString();
        }
        catch (CryptographicException)
        {
            return false;
        }
    }
}
