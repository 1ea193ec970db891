using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminKeyRoutes(KeyDirectory keys) : IRoutes
{
    public void AddTo(RouteTable table) =>
        table
            .Group(ApiFamily.Admin, $"/api/admin/users/{BuiltInCollections.VaultUsers}")
            .Get("/{id}/keys", Access.Admin, "Read a zero-knowledge account's KDF parameters and key fingerprints")
            .Handle(call =>
                keys.GetAsync(call.Caller, call.Id)
                    .ToData(summary => new KeySummaryReply(
                        summary.Role,
                        summary.Kdf.Iterations,
                        summary.Kdf.MemoryKB,
                        summary.Kdf.Parallelism,
                        summary.Fingerprint,
                        summary.IdentityFingerprint,
                        summary.Vaults
                    ))
            );

    private sealed record KeySummaryReply(
        VaultRole Role,
        int KdfIterations,
        int KdfMemoryKb,
        int KdfParallelism,
        string Fingerprint,
        string IdentityFingerprint,
        int Vaults
    );
}
