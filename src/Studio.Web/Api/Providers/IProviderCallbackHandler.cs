using Studio.Auth.SignIn.ByProvider;

namespace Studio.Web.Api.Providers;

/// <summary>Takes a browser from the one callback that providers know back to whatever started the flow.</summary>
internal interface IProviderCallbackHandler
{
    Audience Audience { get; }

    /// <summary>Finishes the flow and answers with a redirect.</summary>
    /// <param name="back">A failure if the state was no good, so that nothing is known of the flow.</param>
    Task HandleCallbackAsync(HttpContext http, Result<ProviderReturn> back);
}

internal static class ProviderCallbackHandlers
{
    /// <summary>Every class that has the interface is found.</summary>
    public static void AddProviderCallbackHandlers(this IServiceCollection services)
    {
        services.AddSingleton<CorrelationCookie>().AddSingleton<AppRedirectStart>();
        var types = typeof(IProviderCallbackHandler).Assembly.GetTypes();
        foreach (var type in types.Where(type => type.IsClass && type.IsAssignableTo(typeof(IProviderCallbackHandler))))
        {
            services
                .AddSingleton(type)
                .AddSingleton(typeof(IProviderCallbackHandler), provider => provider.GetRequiredService(type));
        }
    }
}
