namespace Studio.Web.Admin.Access;

internal static class Outages
{
    /// <summary>Turns a database outage into a failure that a page can show.</summary>
    public static async Task<Result<T>> AsFailureAsync<T>(Func<Task<Result<T>>> work)
        where T : notnull
    {
        try
        {
            return await work();
        }
        catch (Exception exception) when (Store.IsOutage(exception))
        {
            return Failures.StoreUnavailable;
        }
    }
}
