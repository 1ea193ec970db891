using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.Applications.Oidc;

/// <summary>An application's session, opened or renewed, and what its tokens are to say.</summary>
internal sealed record Grant(SignedIn Session, ApplicationAccess Access);

internal static class ApplicationGrants
{
    /// <summary>Takes a sign-in on the hosted pages through the gate to an application.</summary>
    public static Task<Result<Grant>> GrantAsync(
        this SignInGate gate,
        Transaction transaction,
        Account account,
        Session from,
        Application application,
        ApplicationAccess access
    )
    {
        var granted = access with
        {
            AuthenticatedAt = from.AuthenticatedAt.ToUnixSeconds(),
            Methods = [.. MethodsOf(from)],
        };
        return gate.ContinueInApplicationAsync(transaction, account, from, application, granted.ToSessionRequest())
            .Map(session => new Grant(session, granted));
    }

    // The names are RFC 8176's, which has none for a mailed link or a provider.
    private static IEnumerable<string> MethodsOf(Session session)
    {
        if (session.Method is SignInMethod.Password)
            yield return "pwd";
        if (session.SecondFactorAt is not null)
            yield return "mfa";
    }
}
