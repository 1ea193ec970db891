using Studio.Auth.OAuth;

namespace Studio.Web.Api.Providers;

/// <summary>Takes a browser from the one callback that providers know back to whatever started the flow.</summary>
internal interface IProviderLanding
{
    Audience Audience { get; }

    /// <summary>Finishes the flow and answers with a redirect.</summary>
    /// <param name="back">A failure if the state was no good, so that nothing is known of the flow.</param>
    Task LandAsync(HttpContext http, Result<ProviderReturn> back);
}

internal static class ProviderLandings
{
    /// <summary>Every class that has the interface is found.</summary>
    public static void AddProviderLandings(this IServiceCollection services)
    {
        services.AddSingleton<ProviderBrowser>().AddSingleton<AppRedirectStart>();
        var types = typeof(IProviderLanding).Assembly.GetTypes();
        foreach (var type in types.Where(type => type.IsClass && type.IsAssignableTo(typeof(IProviderLanding))))
        {
            services
                .AddSingleton(type)
                .AddSingleton(typeof(IProviderLanding), provider => provider.GetRequiredService(type));
        }
    }
}
