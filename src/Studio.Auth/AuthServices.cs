using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Platform.Secrets;
using Studio.Data;

namespace Studio.Auth;

public static class AuthServices
{
    public static IServiceCollection AddAuthCore(
        this IServiceCollection services,
        Deployment deployment,
        int busyTimeoutSeconds = SqliteDb.BusyTimeoutSeconds
    )
    {
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton(deployment);
        services.AddSingleton(SettingsCatalogue.Index);
        services.AddSingleton(_ => deployment.LocateDatabase(busyTimeoutSeconds));
        services.AddHostedService<PeriodicJobs>();
        services.AddHostedService(provider => provider.GetRequiredService<OutboxDelivery>());
        services.AddDataProtectionWith<KeyRing>();

        return services.AddMarkedServices(typeof(AuthServices).Assembly);
    }

    public static IServiceCollection AddMarkedServices(this IServiceCollection services, Assembly assembly)
    {
        foreach (var type in assembly.GetTypes().Where(type => type.IsDefined(typeof(ServiceAttribute))))
        {
            services.AddSingleton(type);
            foreach (var role in type.GetInterfaces().Where(role => role.Assembly == typeof(AuthServices).Assembly))
                services.AddSingleton(role, provider => provider.GetRequiredService(type));
        }
        return services;
    }
}
