using System.Net;
using System.Net.Sockets;

namespace Studio.Auth.Platform.Traffic;

/// <summary>Where a request came from, after trusted proxies have been accounted for.</summary>
public sealed class Client(IPAddress? address, string? userAgent)
{
    public static readonly Client None = new(null, null);

    private readonly IPAddress? address = address is { IsIPv4MappedToIPv6: true } ? address.MapToIPv4() : address;

    /// <summary>A person is at the Studio or a hosted page, where stricter rules break no program.</summary>
    public bool IsOnOurPages { get; init; }

    public string? Ip => address?.ToString();

    public string? UserAgent => string.IsNullOrWhiteSpace(userAgent) ? null : userAgent.Sanitized(400);

    /// <summary>The /24 or /48 around the address, within which a home or office tends to stay.</summary>
    internal string Subnet => address is null ? "" : Convert.ToHexString(address.GetAddressBytes(), 0, SubnetBytes);

    /// <summary>What rate limits count by. One IPv6 customer has a whole /64 to pick addresses from.</summary>
    internal string Network =>
        address is { AddressFamily: AddressFamily.InterNetworkV6 }
            ? Convert.ToHexString(address.GetAddressBytes(), 0, 8)
            : Ip ?? "";

    private int SubnetBytes => address?.AddressFamily is AddressFamily.InterNetworkV6 ? 6 : 3;
}
