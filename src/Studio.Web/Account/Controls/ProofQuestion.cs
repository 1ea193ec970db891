namespace Studio.Web.Account.Controls;

/// <summary>
/// What a page asks before it makes a change. With neither a factor nor a password to ask for, the user signs in again.
/// </summary>
/// <param name="Intent">The change that is waiting.</param>
public sealed record ProofQuestion(string Intent, FactorQuestion? Factor = null, bool AsksForPassword = false);
