namespace Studio.Auth.Applications.Clients;

internal static class ApplicationRows
{
    public static Task<Application?> FindApplicationAsync(this Store store, string? clientId) =>
        store.ReadAsync(db => db.Applications.SingleOrDefaultAsync(application => application.Id == clientId));

    public static async Task<Application?> LockApplicationAsync(this Transaction transaction, string clientId)
    {
        await transaction.Db.LockAsync(LockName(clientId));
        return await transaction.Db.Applications.FindAsync(clientId);
    }

    /// <summary>
    /// Keeps it from being changed or deleted while a user's rows come to refer to it. Lock the account first.
    /// </summary>
    public static async Task<Application?> HoldApplicationAsync(this Transaction transaction, string clientId)
    {
        await transaction.Db.LockSharedAsync(LockName(clientId));
        return await transaction.Db.Applications.FindAsync(clientId);
    }

    private static string LockName(string clientId) => $"application:{clientId}";
}
