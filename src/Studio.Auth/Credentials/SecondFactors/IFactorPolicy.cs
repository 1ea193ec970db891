namespace Studio.Auth.Credentials.SecondFactors;

/// <summary>A say, from a higher area, in which factors an account must keep.</summary>
public interface IFactorPolicy
{
    /// <summary>
    /// Runs a change to an account's factors, and refuses it if the account no longer meets the policy.
    /// </summary>
    internal Task<Failure?> KeepingWithinAsync(Transaction transaction, Account account, Func<Task<Failure?>> change);
}
