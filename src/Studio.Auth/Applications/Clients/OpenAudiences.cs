using Studio.Auth.Applications.Resources;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.Applications.Clients;

internal static class OpenAudiences
{
    /// <summary>With two open applications for one API, a client that registered itself could pick the laxer one's rules.</summary>
    public static async Task<Failure?> RefuseSharedAudienceAsync(this Transaction transaction, Application application)
    {
        if (!application.IsOpenToRegisteredClients)
            return null;

        await transaction.Db.LockAsync("open-audiences");
        var others = await transaction.Db.OpenApplications().Where(other => other.Id != application.Id).ToListAsync();
        return
            others.Find(other => ResourceIndicators.AreSame(other.OwnAudience(), application.OwnAudience())) is { } twin
            ? Failures.Invalid(
                "audience",
                $"is already that of \"{twin.Name}\", and only one of them can be open to MCP clients"
            )
            : null;
    }
}
