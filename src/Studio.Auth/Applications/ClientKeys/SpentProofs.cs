using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Applications.ClientKeys;

/// <summary>Remembers each signed proof for as long as it would be accepted, so that every node accepts it once.</summary>
internal static class SpentProofs
{
    public const string Purpose = "spent_proof";

    /// <param name="signer">One signer cannot use up another's ids.</param>
    /// <returns>False if it was spent before.</returns>
    public static async Task<bool> SpendProofAsync(
        this Store store,
        string signer,
        string id,
        TimeSpan goodFor,
        Client client
    )
    {
        var purpose = new TicketPurpose<NoPayload>(Purpose, goodFor);
        var name = $"{Purpose}:{signer} {id}";
        var spending = await store.WriteAsync<Done>(Actor.Anonymous(client), async transaction =>
        {
            // A failure rolls back, so the earlier ticket stays.
            if (await transaction.SpendUnownedTicketAsync(purpose, name) is not null)
                return TicketFailures.InvalidTicket;

            await transaction.IssueUnownedTicketAsync(purpose, new(), name);
            return Done.Value;
        });
        return !spending.Failed;
    }
}
