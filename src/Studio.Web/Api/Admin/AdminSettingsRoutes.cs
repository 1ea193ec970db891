using System.Text.Json;
using Studio.Auth.Settings;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminSettingsRoutes(SettingsEditor settings) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin/settings");

        api.Get("", Access.Admin, "Read the effective settings, with secrets masked").Handle(call => settings.ReadAsync(call.Caller).ToData(view => view.ByEveryName()));

        api.Patch("", Access.Admin, "Change settings; null restores a default").Handle<Dictionary<string, JsonElement>, SavedSettingsReply>(SaveAsync);
    }

    private async Task<Result<SavedSettingsReply>> SaveAsync(ApiCall call, Dictionary<string, JsonElement> body)
    {
        // What GET returned can be sent back as it is.
        var given = body.TryGetValue("data", out var data) && data.ValueKind is JsonValueKind.Object && body.Count == 1
            ? data.EnumerateObject().ToDictionary(entry => entry.Name, entry => entry.Value)
            : body;
        if (given.FirstOrDefault(entry => entry.Value.ValueKind is JsonValueKind.Object or JsonValueKind.Array) is { Key: { } nested })
            return Failures.Invalid(nested, "must be a string, a number or a boolean");

        var values = given.ToDictionary(
            entry => entry.Key,
            entry => entry.Value.ValueKind is JsonValueKind.String or JsonValueKind.Null ? entry.Value.GetString() : entry.Value.GetRawText());
        return await settings.SaveAsync(call.Caller, values).Map(saved => new SavedSettingsReply(saved.Settings.ByEveryName(), saved.Warnings));
    }

    private sealed record SavedSettingsReply(IReadOnlyDictionary<string, string> Data, IReadOnlyList<string> Warnings) : IReply;
}
