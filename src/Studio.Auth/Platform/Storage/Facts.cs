namespace Studio.Auth.Platform.Storage;

internal static class Facts
{
    public static async Task SetFactAsync(this Transaction transaction, string name, string value)
    {
        if (await transaction.Db.InstallationFacts.FindAsync(name) is { } fact)
            fact.Value = value;
        else
            transaction.Db.Add(new InstallationFact { Name = name, Value = value });
    }
}
