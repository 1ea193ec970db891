using Studio.Auth.Accounts.Callers;
using Studio.Auth.Credentials.Providers;

namespace Studio.Auth.SignIn.Gate;

/// <summary>What a first factor established.</summary>
internal sealed record FirstFactorProof(SignInMethod Method)
{
    public MailboxProof Mailbox { get; init; }

    /// <summary>The credential is on probation: it opens a session, but is no fresh proof.</summary>
    public bool IsOnProbation { get; init; }

    /// <summary>The account is being made by this sign-in, so nothing about it is news to its owner.</summary>
    public bool IsSignUp { get; init; }

    /// <summary>
    /// Who a provider says is there. It is linked to the account only once the whole sign-in has succeeded.
    /// </summary>
    public ProviderIdentity? Identity { get; init; }
}

internal enum MailboxProof
{
    None,

    /// <summary>Whoever is here reads the account's mail. They need not be the one who set the account up.</summary>
    Alone,

    /// <summary>They also hold a session in which the account itself signed in, so they are.</summary>
    WithOwnSession,
}

internal static class MailboxProofs
{
    public static MailboxProof For(Account account, Caller? signedInAs) =>
        signedInAs?.Account.Id == account.Id && signedInAs.LacksOwnSession() is null && !signedInAs.CameByLink
            ? MailboxProof.WithOwnSession
            : MailboxProof.Alone;
}
