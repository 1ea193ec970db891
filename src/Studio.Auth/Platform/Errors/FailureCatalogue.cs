namespace Studio.Auth.Platform.Errors;

public static class FailureCatalogue
{
    /// <summary>Every failure that a feature declares.</summary>
    public static IEnumerable<Failure> All => Declared.All<Failure>();
}
