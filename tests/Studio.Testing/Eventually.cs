using Xunit;

namespace Studio.Testing;

public static class Eventually
{
    // Only ends a test that would otherwise hang. It says nothing about speed.
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(1);

    /// <summary>Asks again until the answer is yes, for work that another process or a timer does.</summary>
    public static async Task HoldsAsync(string expectation, Func<Task<bool>> holds)
    {
        using var limit = new CancellationTokenSource(TimeLimit);
        while (!await holds())
            Assert.False(limit.IsCancellationRequested, $"Never happened: {expectation}");
    }
}
