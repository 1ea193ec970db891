namespace Studio.Auth.Applications.Oidc.Refusals;

/// <summary>
/// Anyone can cause a refusal, so each node logs only so many. One repeated mistake cannot hide an application's others,
/// nor one application the rest.
/// </summary>
[Service]
public sealed class RefusalBudget(TimeProvider clock)
{
    public const int PerReason = 3;
    public const int InAll = 100;
    public const int WindowMinutes = 10;

    private const int PerApplication = 20;

    private readonly Lock gate = new();
    private readonly List<(string? ClientId, string Reason)> logged = [];
    private DateTime windowEnd;

    internal bool TrySpend(string? clientId, string reason)
    {
        lock (gate)
        {
            var now = clock.Now();
            if (now >= windowEnd)
            {
                logged.Clear();
                windowEnd = now.AddMinutes(WindowMinutes);
            }

            var own = logged.FindAll(entry => entry.ClientId == clientId);
            var hasRoom =
                logged.Count < InAll
                && own.Count < PerApplication
                && own.Count(entry => entry.Reason == reason) < PerReason;
            if (hasRoom)
                logged.Add((clientId, reason));
            return hasRoom;
        }
    }
}
