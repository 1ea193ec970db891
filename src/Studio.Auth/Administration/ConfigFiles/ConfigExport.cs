using System.Text.Json;
using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Administration.SettingsEditing;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.ConfigFiles;

/// <summary>
/// Settings, templates, providers, collections and roles as one file with no secret in it. The same configuration always gives
/// the same text.
/// </summary>
[Service]
public sealed class ConfigExport(Store store, LiveSettings settings)
{
    public Task<string> WriteAsync() =>
        store.ReadAsync(async db =>
        {
            var file = new JsonObject { [ConfigLayout.VersionName] = ConfigLayout.Version };
            foreach (
                var section in new[]
                {
                    ConfigLayout.Settings,
                    ConfigLayout.Templates,
                    ConfigLayout.Providers,
                    ConfigLayout.Collections,
                }
            )
            {
                file[section] = new JsonObject();
            }

            var current = await settings.LoadAsync(db);
            foreach (var setting in Exported(current))
            {
                Put(
                    file,
                    ConfigLayout.PathOf(setting),
                    ConfigLayout.ValueOf(setting, SettingsView.Shown(setting, current.TextOf(setting)))
                );
            }

            var collections = await db
                .Collections.Where(collection => collection.Type == CollectionType.Auth)
                .ToListAsync();
            foreach (
                var collection in collections
                    .Select(CollectionView.Of)
                    .OrderBy(collection => collection.Name, StringComparer.Ordinal)
            )
            {
                var entry = new CollectionEntry(collection.RegistrationMode, FieldEntry.Of(collection));
                Put(
                    file,
                    [ConfigLayout.Collections, collection.Name],
                    JsonSerializer.SerializeToNode(entry, ConfigLayout.Json)
                );
            }

            // A role that nobody has described is there only because of this server's users.
            var roles = await db.Roles.Where(role => role.Description != "").ToListAsync();
            foreach (var role in roles.OrderBy(role => role.Name, StringComparer.Ordinal))
            {
                Put(
                    file,
                    [ConfigLayout.Roles, role.Name],
                    JsonSerializer.SerializeToNode(new RoleEntry(role.Description), ConfigLayout.Json)
                );
            }

            return file.ToJsonString(ConfigLayout.Json) + "\n";
        });

    // Defaults are written too, or applying the file could not undo a later change. An empty secret is not: it would
    // erase another server's.
    private static IEnumerable<Setting> Exported(SettingsSnapshot current)
    {
        static string? ProviderOf(Setting setting) =>
            ConfigLayout.PathOf(setting) is [ConfigLayout.Providers, var name, _] ? name : null;

        var providersInUse = current
            .Settings.Where(setting => current.KeysInUse.Contains(setting.Key))
            .Select(ProviderOf)
            .ToHashSet();
        var exported = current.Settings.Where(setting =>
            current.PinOf(setting) is null
            && !(setting.IsSecret && current.TextOf(setting).Length == 0)
            && (ProviderOf(setting) is not { } provider || providersInUse.Contains(provider))
        );
        // By key, so that moving a setting to another page of the Studio does not change anyone's file.
        return exported.OrderBy(setting => setting.Key, StringComparer.Ordinal);
    }

    private static void Put(JsonNode file, string[] path, JsonNode? value) =>
        path[..^1].Aggregate(file, (parent, name) => parent[name] ??= new JsonObject())[path[^1]] = value;
}
