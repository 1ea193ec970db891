namespace Studio.Auth.Administration.SelfService;

public static class SelfServiceFailures
{
    public static readonly Failure NotYourAccount = new(
        FailureKind.Forbidden,
        "not_your_account",
        "This record belongs to another account."
    );

    public static readonly Failure MetadataReadOnly = new(
        FailureKind.Forbidden,
        "metadata_read_only",
        "Only an admin can change metadata."
    );
}
