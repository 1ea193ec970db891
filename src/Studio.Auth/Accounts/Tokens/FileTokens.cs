using Studio.Auth.Accounts.Callers;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Accounts.Tokens;

/// <summary>
/// Tokens for the app's own file server, each good for one path. They name no session, so no route here accepts one.
/// </summary>
[Service]
public sealed class FileTokens(Store store, LiveSettings settings, Jwts jwts)
{
    private const int MaxPathLength = 2048;

    public async Task<Result<IssuedToken>> IssueAsync(Caller admin, string path)
    {
        if (admin.Lacks(Permission.ManageUsers) is { } denied)
            return denied;
        if ((string.IsNullOrWhiteSpace(path) ? "is required" : path.LabelProblem(MaxPathLength)) is { } problem)
            return Failures.Invalid("path", problem);

        return await store.WriteAsync<IssuedToken>(admin.Actor, transaction =>
        {
            transaction.Audit(TokenAuditActions.FileTokenIssued, details: new { Path = path });
            var token = jwts.Sign(
                "file",
                new() { ["path"] = path, ["filename"] = path },
                transaction.Now,
                settings.Get(LifetimeSettings.File)
            );
            return Task.FromResult<Result<IssuedToken>>(token);
        });
    }
}
