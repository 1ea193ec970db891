using Studio.Auth.OAuth;
using Studio.Auth.Sessions;

namespace Studio.Auth.SignIn;

/// <summary>What a first factor established.</summary>
internal sealed record Proof(SignInMethod Method)
{
    public MailboxProof Mailbox { get; init; }

    /// <summary>Who a provider says is there. It is linked to the account only once the whole sign-in has succeeded.</summary>
    public ProviderIdentity? Identity { get; init; }
}

internal enum MailboxProof
{
    None,

    /// <summary>Whoever is here reads the account's mail. They need not be the one who set the account up.</summary>
    Alone,

    /// <summary>They also hold one of the account's own sessions, so they are.</summary>
    WithOwnSession,
}

internal static class MailboxProofs
{
    public static MailboxProof For(Account account, Caller? signedInAs) =>
        signedInAs?.Account.Id == account.Id && signedInAs.LacksOwnSession() is null ? MailboxProof.WithOwnSession : MailboxProof.Alone;
}
