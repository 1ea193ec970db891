using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.Extensions.DependencyInjection;

namespace Studio.Auth.Platform.Secrets;

/// <summary>
/// Sets ASP.NET Data Protection up with keys that we make and store, so that it never makes one by itself.
/// </summary>
internal static class DataProtectionKeys
{
    private const string ActivationDate = "activationDate";

    public static IServiceCollection AddDataProtectionWith<TKeys>(this IServiceCollection services)
        where TKeys : class, IXmlRepository
    {
        services.AddDataProtection().SetApplicationName("auth-studio").DisableAutomaticKeyGeneration();
        services
            .AddOptions<KeyManagementOptions>()
            .Configure<TKeys>(
                (options, keys) =>
                {
                    options.XmlRepository = keys;
                    // Each key is encrypted whole before it is stored.
                    options.XmlEncryptor = new NullXmlEncryptor();
                }
            );
        return services;
    }

    /// <summary>
    /// Data Protection encrypts with the key that was activated last, so the date only serves to order them.
    /// </summary>
    /// <returns>The key in XML.</returns>
    public static string Create(string? replacing = null)
    {
        var before = replacing is null ? null : (DateTimeOffset?)XElement.Parse(replacing).Element(ActivationDate);
        var created = new SingleKey();
        using var services = ServicesFor(created);
        services
            .GetRequiredService<IKeyManager>()
            .CreateNewKey(before?.AddSeconds(1) ?? DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch.AddYears(1000));
        return created.GetAllElements().Single().ToString();
    }

    /// <summary>Data Protection with this key alone.</summary>
    public static ServiceProvider ServicesFor(string key) => ServicesFor(new SingleKey { Key = XElement.Parse(key) });

    private static ServiceProvider ServicesFor(SingleKey key) =>
        new ServiceCollection().AddSingleton(key).AddDataProtectionWith<SingleKey>().BuildServiceProvider();

    private sealed class SingleKey : IXmlRepository
    {
        public XElement? Key { get; set; }

        public IReadOnlyCollection<XElement> GetAllElements() => Key is null ? [] : [new XElement(Key)];

        public void StoreElement(XElement element, string friendlyName) => Key = element;
    }
}
