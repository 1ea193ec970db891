namespace Studio.Auth.Applications.Clients;

/// <summary>How the hosted pages show the application that a visitor is on the way to.</summary>
public sealed record ApplicationBrand(string Name, string? Logo);

[Service]
public sealed class ApplicationBrands(Store store)
{
    /// <summary>One that registered itself has none: it could pose as another, and its logo's host would see each visitor.</summary>
    public Task<ApplicationBrand?> FindAsync(string clientId) =>
        store.ReadAsync(db =>
            db.Applications.Where(application => application.Id == clientId && application.SelfRegistration == null)
                .Select(application => new ApplicationBrand(application.Name, application.Logo))
                .SingleOrDefaultAsync()
        );
}
