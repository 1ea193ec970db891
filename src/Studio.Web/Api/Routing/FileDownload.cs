using Studio.Auth.Administration.Logs;

namespace Studio.Web.Api.Routing;

internal sealed class FileDownload(FileExport export) : IReply, IResult
{
    public static FileDownload Of(FileExport export) => new(export);

    public Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Response.Headers.CacheControl = "no-store";
        return TypedResults
            .Stream(
                body => export.WriteAsync(body, httpContext.RequestAborted),
                $"{export.MediaType}; charset=utf-8",
                export.FileName
            )
            .ExecuteAsync(httpContext);
    }
}
