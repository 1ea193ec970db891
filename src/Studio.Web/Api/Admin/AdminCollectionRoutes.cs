using Studio.Auth.Accounts.Collections;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminCollectionRoutes(CollectionCatalogue collections, CollectionEditor editor) : IRoutes
{
    private enum NewCollectionType
    {
        Auth,
    }

    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/collections");

        api.Get("", Access.Admin, "List the collections")
            .Handle(call => collections.ListAsync(call.Caller).ToData(all => all.ConvertAll(CollectionReply.Of)));

        api.Post(
                "",
                Access.Admin,
                "Create an auth collection. A field is its owner's to write unless it says write: admin"
            )
            .Handle(
                (ApiCall call, CreateCollectionRequest body) =>
                    editor
                        .CreateAsync(
                            call.Caller,
                            body.Name,
                            body.Fields ?? [],
                            body.RegistrationMode ?? RegistrationMode.Open
                        )
                        .ToData(CollectionReply.Of)
            );

        api.Get("/{id}", Access.Admin, "Read a collection by its id or name")
            .Handle(call => collections.GetAsync(call.Caller, call.Id).ToData(CollectionReply.Of));

        api.Patch(
                "/{id}",
                Access.Admin,
                "Replace a collection's fields, or set its sign-up mode. "
                    + "A field that leaves out write or sign_up keeps them"
            )
            .Handle(
                (ApiCall call, UpdateCollectionRequest body) =>
                    editor
                        .UpdateAsync(call.Caller, call.Id, body.Fields, body.Name, body.RegistrationMode)
                        .ToData(CollectionReply.Of)
            );

        api.Delete("/{id}", Access.Admin, "Delete an empty collection")
            .Handle(call => editor.DeleteAsync(call.Caller, call.Id).ToEmptyData());
    }

    private sealed record CreateCollectionRequest(
        string Name,
        NewCollectionType? Type = null,
        IReadOnlyList<FieldDefinition>? Fields = null,
        RegistrationMode? RegistrationMode = null
    );

    private sealed record UpdateCollectionRequest(
        string? Name = null,
        IReadOnlyList<FieldDefinition>? Fields = null,
        RegistrationMode? RegistrationMode = null
    );

    /// <param name="Fields">JSON inside a string, which is what this API's existing clients parse.</param>
    private sealed record CollectionReply(
        string Id,
        string Name,
        string Type,
        string Fields,
        RegistrationMode? RegistrationMode,
        long CreatedAt,
        long UpdatedAt
    )
    {
        public static CollectionReply Of(CollectionView collection) =>
            new(
                collection.Id,
                collection.Name,
                collection.Type.Slug().Replace('_', '-'),
                StoredJson.Write(collection.Fields),
                collection.RegistrationMode,
                collection.CreatedAt.ToUnixSeconds(),
                collection.UpdatedAt.ToUnixSeconds()
            );
    }
}
