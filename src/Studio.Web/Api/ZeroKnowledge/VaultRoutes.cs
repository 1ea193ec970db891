using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Web.Api.Organizations;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.ZeroKnowledge;

internal sealed class VaultRoutes(OwnVaults vaults) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.ZeroKnowledgeGroup("/api/v1/vaults");

        api.Get("", Access.VaultUser, "List your vaults' wrapped keys")
            .Handle(call =>
                vaults.ListAsync(call.Caller).Map(all => new ListReply<VaultReply>(all.Select(VaultReply.Of)))
            );

        api.Post("", Access.VaultUser, "Store a new vault's wrapped key")
            .Status(201)
            .Handle(
                (ApiCall call, NewVaultRequest body) =>
                    vaults
                        .CreateAsync(
                            call.Caller,
                            body.Name,
                            body.Type ?? VaultType.Personal,
                            new(body.EncryptedVaultKey, body.WrapSignature)
                        )
                        .Map(VaultReply.Of)
            );

        api.Delete("/{id}", Access.VaultUser, "Delete a vault's key; needs a step-up token")
            .Status(204)
            .Handle(call => vaults.DeleteAsync(call.Caller, call.PathGuid("id")).Map(NoContent.Of));
    }

    private sealed record NewVaultRequest(
        string Name,
        string EncryptedVaultKey,
        string WrapSignature,
        VaultType? Type = null
    ) : ICamelCase;

    /// <param name="VaultId">The id again, by the name that it has in the login reply.</param>
    private sealed record VaultReply(
        Guid Id,
        Guid VaultId,
        string Name,
        VaultType Type,
        VaultRole Role,
        string EncryptedVaultKey,
        string SenderId,
        string WrapSignature,
        string CreatedAt
    ) : IReply, ICamelCase
    {
        public static VaultReply Of(VaultView vault) =>
            new(
                vault.Id,
                vault.Id,
                vault.Name,
                vault.Type,
                VaultRole.Owner,
                vault.Key.Encrypted,
                vault.OwnerId,
                vault.Key.Signature,
                vault.CreatedAt.ToWire()
            );
    }
}
