using Studio.Auth.Operations.Export;
using Studio.Web.Admin.Access;

namespace Studio.Web.Admin.Users;

/// <summary>The Users page and its export read the same parameters, so the file holds whom the page lists.</summary>
internal static class UserDownloads
{
    public static string Title(this ExportFormat format) => format is ExportFormat.Csv ? "CSV" : "JSON Lines";

    /// <param name="query">As on the Users page, from the question mark on.</param>
    public static string UsersLink(
        this StudioDownloads downloads,
        ExportFormat format,
        string query,
        CurrentAdmin admin
    ) => downloads.LinkTo(StudioPaths.Users, $"?format={format.Slug()}&{query.TrimStart('?')}", admin);

    public static void MapUserDownloads(this WebApplication app)
    {
        var export = app.Services.GetRequiredService<UserExport>();
        var downloads = app.Services.GetRequiredService<StudioDownloads>();
        downloads.Map(app, StudioPaths.Users, (admin, view) =>
            export.DownloadAsync(
                admin,
                UsersView.QueryOf(view),
                view.Choice<ExportFormat>("format") ?? ExportFormat.Csv
            )
        );
    }
}
