using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Studio.Auth.Platform.Settings;

namespace Studio.Web.Hosting;

internal static class ListeningAddress
{
    public static PublicAddress ToPublicAddress(ServerOptions options, IServiceProvider services) =>
        new(
            () =>
            {
                if (options.PublicUrl is { } configured)
                    return (configured, configured.IsLoopback);

                var bound = services
                    .GetRequiredService<IServer>()
                    .Features.GetRequiredFeature<IServerAddressesFeature>()
                    .Addresses;
                var urls = bound.Select(address => WebUrl.Parse(address)).ToList();

                // "Every interface" is no address to link to, and no reason to relax as we do on loopback.
                var first = urls.FirstOrDefault() ?? new Uri(ServerOptions.DefaultUrls);
                var linkable = first.Host is "0.0.0.0" or "[::]"
                    ? new UriBuilder(first) { Host = "localhost" }.Uri
                    : first;
                return (linkable, urls.All(url => url is { IsLoopback: true }));
            },
            services.GetRequiredService<LiveSettings>()
        );
}
