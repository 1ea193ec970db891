using System.Net;
using System.Net.Sockets;

namespace Studio.Auth.Messaging.Webhooks;

/// <summary>Which addresses are on the public internet, by IANA's special-purpose registries.</summary>
internal static class PublicNetwork
{
    private static readonly IPNetwork GlobalV6 = IPNetwork.Parse("2000::/3");

    // The IPv6 ones are tunnels, which can carry any IPv4 address.
    private static readonly IPNetwork[] Special =
    [
        .. new[]
        {
            "0.0.0.0/8",
            "10.0.0.0/8",
            "100.64.0.0/10",
            "127.0.0.0/8",
            "169.254.0.0/16",
            "172.16.0.0/12",
            "192.0.0.0/24",
            "192.168.0.0/16",
            "198.18.0.0/15",
            "224.0.0.0/3",
            "2001::/32",
            "2002::/16",
        }.Select(range => IPNetwork.Parse(range)),
    ];

    public static bool Contains(IPAddress address)
    {
        var plain = address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
        return (plain.AddressFamily is AddressFamily.InterNetwork || GlobalV6.Contains(plain))
            && !Special.Any(range => range.Contains(plain));
    }
}
