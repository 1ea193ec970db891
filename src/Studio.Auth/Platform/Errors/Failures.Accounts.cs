using static Studio.Auth.Platform.Errors.FailureKind;

namespace Studio.Auth.Platform.Errors;

public static partial class Failures
{
    public static readonly Failure InvalidEmail = new(
        FailureKind.InvalidInput,
        "invalid_email",
        "The email address is not valid."
    );
    public static readonly Failure InvalidPassword = new(
        FailureKind.InvalidInput,
        "invalid_password",
        "The password is too short or too long."
    );
    public static readonly Failure EmailTaken = new(
        Conflict,
        "email_taken",
        "An account with this email address already exists."
    )
    {
        Fields = [new("email", "is already taken")],
    };
    public static readonly Failure ValueTaken = new(
        Conflict,
        "value_taken",
        "Another account has this value in a unique field."
    );
    public static readonly Failure AccountNotFound = new(NotFound, "account_not_found", "There is no such account.");
    public static readonly Failure NotYourAccount = new(
        Forbidden,
        "not_your_account",
        "This record belongs to another account."
    );
    public static readonly Failure FieldReadOnly = new(
        Forbidden,
        "field_read_only",
        "Only an admin can set this custom field."
    );
    public static readonly Failure MetadataReadOnly = new(
        Forbidden,
        "metadata_read_only",
        "Only an admin can change metadata."
    );
    public static readonly Failure RegistrationClosed = new(
        MethodOff,
        "registration_closed",
        "Registration is closed."
    );

    public static readonly Failure CollectionNotFound = new(
        NotFound,
        "collection_not_found",
        "There is no such collection."
    );
    public static readonly Failure NotAnAuthCollection = new(
        FailureKind.InvalidInput,
        "not_an_auth_collection",
        "This collection is not of type auth: zero-knowledge accounts cannot do this."
    );
    public static readonly Failure CollectionExists = new(
        BadRequest,
        "collection_exists",
        "A collection with this name already exists."
    );
    public static readonly Failure CollectionInUse = new(
        Conflict,
        "collection_in_use",
        "A collection that is built in or holds accounts cannot be deleted."
    );
}
