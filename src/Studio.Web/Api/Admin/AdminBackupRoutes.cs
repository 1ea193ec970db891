using Studio.Auth.Operations.Backups;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminBackupRoutes(BackupManagement backups) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin");

        api.Get("/backups", Access.Admin, "List the backups, newest first, with the state of the schedule")
            .Handle(call => Task.FromResult(backups.Read(call.Caller)).ToData(OverviewReply.Of));

        api.Post("/backups", Access.Admin, "Write a backup to the server's backup folder")
            .Handle(call => backups.CreateAsync(call.Caller).ToData(BackupReply.Of));

        api.Delete("/backups/{id}", Access.Admin, "Delete a backup, by its name")
            .Handle(call => backups.DeleteAsync(call.Caller, call.Id).ToEmptyData());
    }

    private sealed record BackupReply(string Name, BackupKind Kind, long Created, long Bytes)
    {
        public static BackupReply Of(StoredBackup backup) =>
            new(backup.Name, backup.Kind, backup.CreatedAt.ToUnixSeconds(), backup.Bytes);
    }

    private sealed record OverviewReply(
        bool Available,
        string Folder,
        bool IncludesMasterKey,
        long? Next,
        string? Problem,
        List<BackupReply> Backups
    )
    {
        public static OverviewReply Of(BackupOverview overview) =>
            new(
                overview.IsAvailable,
                overview.Folder,
                overview.IncludesMasterKey,
                overview.NextAt?.ToUnixSeconds(),
                overview.Problem,
                [.. overview.Backups.Select(BackupReply.Of)]
            );
    }
}
