using Studio.Auth.Operations.Export;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminExportRoutes(UserExport export) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        // Not under /users/{collection}, where "export" could be an imported user's id.
        var api = table.Group(ApiFamily.Admin, "/api/admin/export");

        api.Get("/{collection}", Access.Admin, "Download all matching users as CSV or JSON Lines, without secrets")
            .Handle(
                (ApiCall call, ExportQuery query) =>
                    export
                        .DownloadAsync(call.Caller, query.ToQuery(call.Collection), query.Format ?? ExportFormat.Csv)
                        .Map(FileDownload.Of)
            );
    }

    private sealed record ExportQuery(ExportFormat? Format = null) : UserListQuery;
}
