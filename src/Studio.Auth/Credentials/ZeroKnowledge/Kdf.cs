namespace Studio.Auth.Credentials.ZeroKnowledge;

/// <summary>How the client runs Argon2id on the master password.</summary>
public sealed record Kdf(string Salt, int Iterations = 3, int MemoryKB = 65_536, int Parallelism = 4)
{
    internal static Kdf Of(KeyBundle keys) => new(keys.Salt, keys.KdfIterations, keys.KdfMemoryKB, keys.KdfParallelism);
}

/// <summary>
/// The parameters that a client sets. Only these are checked, so an account whose stored ones are now too weak can
/// still move on.
/// </summary>
public sealed record KdfChoice(string? Salt, int? Iterations, int? MemoryKB, int? Parallelism)
{
    internal Failure? Problem() =>
        (Salt is null ? null : Blobs.Problem("salt", Salt, Blobs.MaxSecretBytes))
        ?? OutOfRange("kdfIterations", Iterations, 1, 100)
        ?? OutOfRange("kdfMemoryKB", MemoryKB, 19_456, 4_194_304)
        ?? OutOfRange("kdfParallelism", Parallelism, 1, 64);

    internal Kdf Over(Kdf kept) =>
        new(
            Salt ?? kept.Salt,
            Iterations ?? kept.Iterations,
            MemoryKB ?? kept.MemoryKB,
            Parallelism ?? kept.Parallelism
        );

    private static Failure? OutOfRange(string field, int? value, int min, int max) =>
        value < min || value > max ? Failures.Invalid(field, $"must be between {min} and {max}") : null;
}
