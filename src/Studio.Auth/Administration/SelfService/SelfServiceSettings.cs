using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.SelfService;

public static class SelfServiceSettings
{
    public static readonly FlagSetting MetadataEditable = new(
        "metadata.user_editable",
        true,
        "Users can edit their metadata",
        "Turn this off if your app trusts what is in metadata. Users can never edit app_metadata."
    );
}
