using CsCheck;

namespace Studio.Tests.Properties;

/// <summary>
/// CsCheck seeds only its first case, so each case is given a seed of its own and every run is the same.
/// </summary>
internal static class Seeded
{
    public static void Check<T>(this Gen<T> cases, int count, Action<T> assert)
    {
        foreach (var seed in Seeds(count))
            cases.Sample(assert, seed: seed, iter: 1, threads: 1);
    }

    public static async Task CheckAsync<T>(this Gen<T> cases, int count, Func<T, Task> assert)
    {
        foreach (var seed in Seeds(count))
            await cases.SampleAsync(assert, seed: seed, iter: 1, threads: 1);
    }

    private static IEnumerable<string> Seeds(int count) =>
        Enumerable.Range(1, count).Select(index => new PCG(1, (ulong)index * 0x9E3779B97F4A7C15).ToString());
}
