using System.Text.Json.Serialization;
using Studio.Auth.Administration.SelfService;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Collections;

internal sealed class RecordRoutes(CollectionRecords records) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Collections, "/api/records/{collection}");

        api.Get("/{id}", Access.UserOrAdmin, "Read your own record, or any as an admin")
            .Handle(call => records.GetAsync(call.Caller, call.Collection, call.Id).ToData(RecordReply.Of));

        api.Patch(
                "/{id}",
                Access.UserOrAdmin,
                "Change a record's name or custom fields; an owner's new email address waits for confirmation"
            )
            .Handle(
                (ApiCall call, UpdateRecordRequest body) =>
                    records
                        .UpdateAsync(call.Caller, call.Collection, call.Id, body.ToEdit())
                        .ToData(updated => new UpdatedRecordReply(updated))
            );
    }

    private sealed record UpdateRecordRequest(string? Email = null, string? Password = null) : RequestWithFields
    {
        // No code is read here, because "code" may be a custom field. Where one is needed, request-email-change takes
        // it.
        public RecordEdit ToEdit() => new(Email, ToFields(), Password);
    }

    private sealed class UpdatedRecordReply(UpdatedRecord updated) : RecordReply(updated.Account)
    {
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public string? PendingEmail => updated.PendingEmail;
    }
}
