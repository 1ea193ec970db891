using Studio.Auth.Accounts;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Collections;

internal sealed class RecordRoutes(Records records) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Collections, "/api/records/{collection}");

        api.Get("/{id}", Access.UserOrAdmin, "Read your own record, or any as an admin")
            .Handle(call => records.GetAsync(call.Caller, call.Collection, call.Id).ToData(RecordReply.Of));

        api.Patch("/{id}", Access.UserOrAdmin, "Change a record's address, name or custom fields")
            .Handle((ApiCall call, UpdateRecordRequest body) => records
                .UpdateAsync(call.Caller, call.Collection, call.Id, body.Email, body.ToFields()).ToData(RecordReply.Of));
    }

    private sealed record UpdateRecordRequest(string? Email = null) : RequestWithFields;
}
