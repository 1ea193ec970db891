using System.Text.Json;
using Studio.Auth.Administration.SettingsEditing;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminSettingsRoutes(SettingsEditor settings, SettingsHistory history) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin/settings");
        api.Get("", Access.Admin, "Read the effective settings, with secrets masked")
            .Handle(call => settings.ReadAsync(call.Caller).ToData(view => view.ByEveryName()));
        api.Patch("", Access.Admin, "Change settings; null restores a default")
            .Handle(
                (ApiCall call, Dictionary<string, JsonElement> body) =>
                    WithValuesAsync(body, values => settings.SaveAsync(call.Caller, values)).Map(SavedSettingsReply.Of)
            );
        api.Post("/dry-run", Access.Admin, "Check a change and count whom it would keep out, without saving it")
            .Handle(
                (ApiCall call, Dictionary<string, JsonElement> body) =>
                    WithValuesAsync(body, values => settings.PreviewAsync(call.Caller, values)).Map(DryRunReply.Of)
            );

        api.Get("/history", Access.Admin, "List the changes of the settings, newest first")
            .Handle(
                (ApiCall call, PageQuery query) =>
                    history.ListAsync(call.Caller, query.ToPage()).ToPage(RevisionReply.Of)
            );
        api.Post("/history/{id}/rollback", Access.Admin, "Undo one change")
            .Handle(call => history.RollBackAsync(call.Caller, call.PathNumber("id")).Map(SavedSettingsReply.Of));
        api.Post("/history/{id}/dry-run", Access.Admin, "Check a rollback, without saving it")
            .Handle(call => history.PreviewRollbackAsync(call.Caller, call.PathNumber("id")).Map(DryRunReply.Of));
    }

    private static async Task<Result<T>> WithValuesAsync<T>(
        Dictionary<string, JsonElement> body,
        Func<Dictionary<string, string?>, Task<Result<T>>> use
    )
        where T : notnull
    {
        // What GET returned can be sent back as it is.
        var given =
            body.TryGetValue("data", out var data) && data.ValueKind is JsonValueKind.Object && body.Count == 1
                ? data.EnumerateObject().ToDictionary(entry => entry.Name, entry => entry.Value)
                : body;
        var nested = given.FirstOrDefault(entry =>
            entry.Value.ValueKind is JsonValueKind.Object or JsonValueKind.Array
        );
        if (nested.Key is not null)
            return Failures.Invalid(nested.Key, "must be a string, a number or a boolean");

        return await use(
            given.ToDictionary(
                entry => entry.Key,
                entry =>
                    entry.Value.ValueKind is JsonValueKind.String or JsonValueKind.Null
                        ? entry.Value.GetString()
                        : entry.Value.GetRawText()
            )
        );
    }

    private sealed record SavedSettingsReply(IReadOnlyDictionary<string, string> Data, IReadOnlyList<string> Warnings)
        : IReply
    {
        public static SavedSettingsReply Of(SavedSettings saved) => new(saved.Settings.ByEveryName(), saved.Warnings);
    }

    private sealed record DryRunReply(
        IReadOnlyDictionary<string, string> Data,
        IReadOnlyList<string> Warnings,
        IReadOnlyList<Stranded> Stranded
    ) : IReply
    {
        public static DryRunReply Of(SettingsPreview preview) =>
            new(preview.Settings.ByEveryName(), preview.Warnings, preview.Stranded);
    }

    private sealed record SettingChangeReply(string Key, string? Before, string? After);

    private sealed record RevisionReply(
        long Id,
        long Created,
        SettingSource Source,
        string? Admin,
        long? Undoes,
        IReadOnlyList<SettingChangeReply> Changes
    )
    {
        public static RevisionReply Of(RevisionView revision) =>
            new(
                revision.Id,
                revision.At.ToUnixSeconds(),
                revision.Source,
                revision.ActorEmail,
                revision.UndoesId,
                [
                    .. revision.Changes.Select(change => new SettingChangeReply(
                        change.Setting.Key,
                        change.Before,
                        change.After
                    )),
                ]
            );
    }
}
